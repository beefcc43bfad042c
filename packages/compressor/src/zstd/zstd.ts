import { type Codec, damage, DamagedStreamError } from '../codec.js';
import { checkLineBytes } from '../line-size.js';
import { loadLibzstd } from './libzstd.js';

/** zram's, in drivers/block/zram/backend_zstd.c, and zswap's, in crypto/zstd.c. */
const LEVEL = 3;

/** Leaves the line's frame in the library's memory, and gives its length. */
function compress(line: Uint8Array): number {
  checkLineBytes(line.length);
  const library = loadLibzstd();
  library.line.set(line);
  return library.compress(line.length, LEVEL);
}

export const zstd: Codec = {
  name: 'zstd',
  help: "One Zstandard frame at level 3, as in Linux's zram and zswap",
  compressedBits: (line) => 8 * compress(line),
  encode(line) {
    const frameBytes = compress(line);
    return loadLibzstd().frame.slice(0, frameBytes);
  },
  decode(stream, lineBytes) {
    checkLineBytes(lineBytes);
    const library = loadLibzstd();
    if (stream.length > library.frame.length) throw new DamagedStreamError(damage.trailing);
    library.frame.set(stream);
    const madeBytes = library.decompress(stream.length, lineBytes);
    if (madeBytes === lineBytes) return library.line.slice(0, lineBytes);
    throw new DamagedStreamError(madeBytes < 0 ? damage.badFrame : damage.truncated);
  },
};
