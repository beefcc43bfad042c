import { atByte, grouped, Refusal } from '../file-error.js';
import { type ByteReader, hasMagic, viewOf } from '../input/byte-reader.js';
import { isLime } from '../input/lime-signature.js';
import { MAX_REGIONS, type MemoryPiece, readRegion } from './memory.js';

const HEADER_BYTES = 32;

export async function* readLime(reader: ByteReader): AsyncGenerator<MemoryPiece> {
  for (let ranges = 0; (await reader.peek(1)).length > 0; ranges++) {
    const place = atByte(reader.position);
    if (ranges === MAX_REGIONS) throw new Refusal(`it has over ${grouped(ranges)} ranges`, place);
    const header = await reader.exactly(HEADER_BYTES, 'a LiME range header');
    if (!isLime(header)) throw new Refusal('expected a LiME range header here', place);
    const [view, little] = [viewOf(header), hasMagic(header, 'EMiL')];
    const version = view.getUint32(4, little);
    if (version !== 1) throw new Refusal(`LiME version ${version} is unknown; expected 1`, place);
    const [address, last] = [view.getBigUint64(8, little), view.getBigUint64(16, little)];
    if (last < address) throw new Refusal('this LiME range ends before it starts', place);
    yield* readRegion(reader, { address }, Number(last - address + 1n));
  }
}
