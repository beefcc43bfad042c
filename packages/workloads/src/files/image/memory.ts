import { PAGE_BYTES } from '../../step.js';
import { type ByteReader, truncated } from '../input/byte-reader.js';

/** One stretch of addresses: a segment of a core, a range of a LiME image, or a mapping. */
export interface MemoryRegion {
  readonly address: bigint;
  /** Such as `rw-`. */
  readonly permissions?: string;
  /** The mapped file. A core may name it only after its memory has been read. */
  name?: string;
  /** It shows a file on disk, and is not anonymous or shared memory. Known when `name` is. */
  mappedFile?: boolean;
}

/** Whole pages, except at the end of a region. The bytes are valid until the next piece. */
export interface MemoryPiece {
  readonly region: MemoryRegion;
  readonly bytes: Uint8Array;
}

export interface Memory {
  readonly format: 'elf-core' | 'lime' | 'raw' | 'process';
  readonly pieces: AsyncIterable<MemoryPiece> | Iterable<MemoryPiece>;
  /** How much has been read, from 0 to 1, where that is known. */
  readonly share?: () => number | undefined;
  /** Reasons to doubt that this is memory. They are complete once every piece has been read. */
  readonly warnings?: readonly string[];
}

export const formatNames = {
  'elf-core': 'an ELF core',
  lime: 'a LiME image',
  raw: 'raw memory (it is neither an ELF core nor a LiME image)',
  process: 'the resident pages of a live process',
} as const;

/** The next `length` bytes of the file, as the memory of `region`. */
export async function* readRegion(
  reader: ByteReader,
  region: MemoryRegion,
  length: number,
): AsyncGenerator<MemoryPiece> {
  const what = `the memory at 0x${region.address.toString(16)}`;
  if (reader.position + length > (reader.sizeBytes ?? Infinity)) {
    throw truncated(reader.sizeBytes!, what);
  }
  for (let left = length; left > 0;) {
    const bytes = await reader.some(left, PAGE_BYTES);
    if (bytes.length < Math.min(left, PAGE_BYTES)) throw truncated(reader.position, what);
    left -= bytes.length;
    yield { region, bytes };
  }
}

/** Linux allows a process 65,530 mappings by default; some distributions allow this many. */
export const MAX_REGIONS = 2 ** 20;
