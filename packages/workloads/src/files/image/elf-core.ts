import { grouped, Refusal } from '../file-error.js';
import { type ByteReader, truncated } from '../input/byte-reader.js';
import { readElfLayout } from './elf-layout.js';
import { mappedFiles } from './elf-notes.js';
import { isMappedFile } from './mapped-file.js';
import { type MemoryPiece, type MemoryRegion, readRegion } from './memory.js';

const PT_LOAD = 1;
const PT_NOTE = 4;
/** Larger notes are skipped, at the price of the regions' names. */
const MAX_NOTE_BYTES = 2 ** 25;

const permissionsOf = (flags: number): string =>
  [...'rwx'].map((letter, at) => (flags & (4 >> at) ? letter : '-')).join('');

/** Only the `filesz` bytes of a segment were dumped: the rest of `memsz` is unknown, not zeros. */
export async function* readElfCore(reader: ByteReader): AsyncGenerator<MemoryPiece> {
  const { encoding, segments, sectionsEnd } = await readElfLayout(reader);
  const end = segments.reduce(
    (most, { offset, fileBytes }) => Math.max(most, offset + fileBytes),
    sectionsEnd,
  );
  const whole = `the ${grouped(end)} bytes that its ELF headers describe`;
  if (end > (reader.sizeBytes ?? Infinity)) throw truncated(reader.sizeBytes!, whole);
  const regions: MemoryRegion[] = [];
  const names = new Map<bigint, string>();
  const label = (region: MemoryRegion): MemoryRegion => {
    const name = names.get(region.address);
    return Object.assign(region, { name, mappedFile: isMappedFile(name) });
  };
  // gcore writes its notes last. Where they can be read first, a region is known as it is read.
  const notesFirst = segments.toSorted((a, b) => +(b.type === PT_NOTE) - +(a.type === PT_NOTE));
  for (const { type, flags, offset, fileBytes, address } of reader.canSeek
    ? notesFirst
    : segments) {
    if (type === PT_LOAD) {
      const region = label({ address, permissions: permissionsOf(flags) });
      regions.push(region);
      await reader.moveTo(offset, `the memory at 0x${address.toString(16)}`);
      yield* readRegion(reader, region, fileBytes);
    } else if (type === PT_NOTE && fileBytes <= MAX_NOTE_BYTES && offset >= reader.position) {
      await reader.moveTo(offset, 'the notes');
      const notes = await reader.exactly(fileBytes, 'the notes');
      for (const [start, name] of mappedFiles(notes, encoding)) names.set(start, name);
    }
  }
  if (end > reader.position) await reader.moveTo(end, whole);
  if (regions.length === 0) throw new Refusal('this ELF core holds no memory');
  regions.forEach(label);
}
