import { atByte, Refusal } from '../file-error.js';
import { type ByteReader, viewOf } from './byte-reader.js';
import { DamagedFrame, decodeFrame } from './libzstd.js';

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const MAX_BLOCK_BYTES = 2 ** 17;
/** The most that zstd itself unpacks without being asked twice. */
const MAX_WINDOW_BYTES = 2 ** 27;
const STREAM = 'its zstd stream';

const littleEndian = (bytes: Uint8Array): number =>
  bytes.reduceRight((value, byte) => value * 256 + byte, 0);

const damaged = (cause: string, position: number): Refusal =>
  new Refusal(`the zstd stream is damaged (${cause})`, atByte(position));

export const isZstd = (head: Uint8Array): boolean => {
  const magic = littleEndian(head.subarray(0, 4));
  return magic === FRAME_MAGIC || magic >>> 4 === SKIPPABLE_MAGIC;
};

/** RFC 8878, section 3.1.1.1. */
async function readFrameHeader(packed: ByteReader) {
  const start = packed.position;
  const flags = (await packed.peek(5))[4] ?? 0;
  const singleSegment = (flags >> 5) & 1;
  const dictionaryBytes = [0, 1, 2, 4][flags & 3]!;
  const sizeBytes = [singleSegment, 2, 4, 8][flags >> 6]!;
  const sizeAt = 6 - singleSegment + dictionaryBytes;
  const bytes = new Uint8Array(await packed.exactly(sizeAt + sizeBytes, STREAM));
  const size = littleEndian(bytes.subarray(sizeAt)) + (sizeBytes === 2 ? 256 : 0);
  const window = singleSegment ? size : 2 ** (10 + (bytes[5]! >> 3)) * (1 + (bytes[5]! & 7) / 8);
  if (littleEndian(bytes.subarray(sizeAt - dictionaryBytes, sizeAt)) !== 0) {
    throw new Refusal('this zstd stream needs a dictionary; unpack it first', atByte(start));
  }
  if (window > MAX_WINDOW_BYTES) {
    throw new Refusal('this zstd window is over 128 MiB; unpack the file first', atByte(start));
  }
  return { bytes, checksumBytes: flags & 4 };
}

/** The frame is walked here, as a decoder may overlook that it is cut short, or that more follow. */
async function* blocksOfFrame(packed: ByteReader): AsyncGenerator<Uint8Array> {
  const header = await readFrameHeader(packed);
  yield header.bytes;
  for (let last = false; !last;) {
    const word = littleEndian(await packed.peek(3));
    if (word >> 3 > MAX_BLOCK_BYTES) throw damaged('a block is too long', packed.position);
    last = (word & 1) === 1;
    const storedBytes = (word & 6) === 2 ? 1 : word >> 3;
    const checksumBytes = last ? header.checksumBytes : 0;
    yield new Uint8Array(await packed.exactly(3 + storedBytes + checksumBytes, STREAM));
  }
}

async function* unpackFrame(packed: ByteReader): AsyncGenerator<Uint8Array> {
  const start = packed.position;
  try {
    yield* decodeFrame(blocksOfFrame(packed));
  } catch (error) {
    if (!(error instanceof DamagedFrame)) throw error;
    throw damaged('the frame that starts here has a wrong code, length or checksum', start);
  }
}

export async function* unzstd(packed: ByteReader): AsyncGenerator<Uint8Array> {
  for (let head; (head = await packed.peek(4)).length > 0;) {
    if (littleEndian(head) === FRAME_MAGIC) yield* unpackFrame(packed);
    else if (isZstd(head)) {
      const length = viewOf(await packed.exactly(8, STREAM)).getUint32(4, true);
      await packed.moveTo(packed.position + length, STREAM);
    } else throw damaged('no frame starts here', packed.position);
  }
}
