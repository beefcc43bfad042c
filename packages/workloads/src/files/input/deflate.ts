import { pipeline } from 'node:stream';
import { constants, createGunzip, createInflate, inflateSync } from 'node:zlib';
import { atByte, errorCode, Refusal } from '../file-error.js';
import { type ByteReader, truncated } from './byte-reader.js';

/** Other data does not pass for deflate's codes for this long. */
const CONVINCING_BYTES = 256;

/** One file in a thousand starts with zlib's two bytes, so what follows has to inflate too. */
export function isZlib(head: Uint8Array): boolean {
  const [method = 0, flags = 0] = head;
  if ((method & 0x8f) !== 8 || (method * 256 + flags) % 31 !== 0) return false;
  try {
    inflateSync(
      head,
      head.length < CONVINCING_BYTES ? {} : { finishFlush: constants.Z_SYNC_FLUSH },
    );
    return true;
  } catch {
    return false;
  }
}

async function* inflate(packed: ByteReader, wrapper: 'gzip' | 'zlib'): AsyncGenerator<Uint8Array> {
  async function* copies(): AsyncGenerator<Uint8Array> {
    for await (const piece of packed.rest()) yield new Uint8Array(piece);
  }
  const inflater = (wrapper === 'gzip' ? createGunzip : createInflate)({ chunkSize: 2 ** 18 });
  try {
    // A failure anywhere in the pipeline surfaces in the iteration.
    yield* pipeline(copies, inflater, () => undefined);
  } catch (error) {
    const code = errorCode(error);
    if (code === 'Z_BUF_ERROR') throw truncated(packed.position, `its ${wrapper} stream`);
    if (!code?.startsWith('Z_')) throw error;
    const message = `the ${wrapper} stream is damaged (${(error as Error).message})`;
    throw new Refusal(message, `before ${atByte(packed.position)}`);
  }
  if (wrapper === 'zlib' && inflater.bytesWritten < packed.position) {
    throw new Refusal('more follows the end of its zlib stream', atByte(inflater.bytesWritten));
  }
}

export const gunzip = (packed: ByteReader) => inflate(packed, 'gzip');

/** As LiME writes with `compress=1`. */
export const unzlib = (packed: ByteReader) => inflate(packed, 'zlib');
