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

/** The paper's code, in WebAssembly SIMD. It gives the same streams as `mxtReference`. */
export const mxt: Codec = {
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
    return kernel.stream.slice(0, kernel.encode(line.length));
  },
  decode(stream, lineBytes) {
    const kernel = kernelFor(lineBytes);
    if (kernel && stream.length <= kernel.stream.length) {
      kernel.stream.set(stream);
      if (kernel.decode(stream.length, lineBytes)) return kernel.line.slice(0, lineBytes);
    }
    // The kernel only finds that a stream is damaged; the reference says how.
    return mxtReference.decode(stream, lineBytes);
  },
};
