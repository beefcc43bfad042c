import type { Codec } from '../codec.js';
import { checkLineBytes } from '../line-size.js';
import { type Kernel, loadKernel } from '../simd/kernel.js';
import { mxtReference } from './reference.js';

/** An occurrence mask has 1,024 bits. */
export const kernelLineBytes = 1024;

function kernelFor(lineBytes: number): Kernel | null {
  checkLineBytes(lineBytes);
  return lineBytes > kernelLineBytes ? null : loadKernel();
}

/** Gives the caller the start of one of the kernel's buffers. */
type HandOver = (buffer: Uint8Array, bytes: number) => Uint8Array;

const copy: HandOver = (buffer, bytes) => buffer.slice(0, bytes);

const codecWith = (giveStream: HandOver, giveLine: HandOver): Codec => ({
  name: mxtReference.name,
  help: mxtReference.help,
  compressedBits(line) {
    const kernel = kernelFor(line.length);
    if (!kernel) return mxtReference.compressedBits(line);
    kernel.line.set(line);
    return kernel.measure(line.length);
  },
  encode(line) {
    const kernel = kernelFor(line.length);
    if (!kernel) return mxtReference.encode(line);
    kernel.line.set(line);
    return giveStream(kernel.stream, kernel.encode(line.length));
  },
  decode(stream, lineBytes) {
    const kernel = kernelFor(lineBytes);
    if (kernel && stream.length <= kernel.stream.length) {
      kernel.stream.set(stream);
      if (kernel.decode(stream.length, lineBytes)) return giveLine(kernel.line, lineBytes);
    }
    // The kernel only finds that a stream is damaged; the reference says how.
    return mxtReference.decode(stream, lineBytes);
  },
});

/** The paper's code, in WebAssembly SIMD. It gives the same streams as `mxtReference`. */
export const mxt: Codec = codecWith(copy, copy);

/** Making a view takes longer than copying a line, so each length's is kept. */
function lender(): HandOver {
  const views = new Array<Uint8Array | undefined>(2 * kernelLineBytes).fill(undefined);
  return (buffer, bytes) => (views[bytes] ??= buffer.subarray(0, bytes));
}

const lendingMxt = codecWith(lender(), lender());

/**
 * The same codec, for a caller that is done with each stream and line before any codec is next
 * called. For `mxt` that saves an allocation, which takes about as long as the coding.
 */
export const withBorrowedResults = (codec: Codec): Codec => (codec === mxt ? lendingMxt : codec);
