import type { Codec } from '../codec.js';
import { checkLineBytes, maxLineBytes } from '../line-size.js';
import { type Kernel, loadKernel } from '../simd/kernel.js';
import { readBlock } from './decoder.js';
import { writeBlock } from './encoder.js';

const block = new Uint8Array(2 * maxLineBytes);

/** The encoder in WebAssembly SIMD, with the line in place. It gives the blocks of `writeBlock`. */
function kernelWith(line: Uint8Array): Kernel | null {
  checkLineBytes(line.length);
  const kernel = loadKernel();
  kernel?.line.set(line);
  return kernel;
}

export const lz4: Codec = {
  name: 'lz4',
  help: 'The LZ4 block format, as in CXL memory devices',
  compressedBits: (line) =>
    8 * (kernelWith(line)?.measureLz4(line.length) ?? writeBlock(line, block)),
  encode(line) {
    const kernel = kernelWith(line);
    if (!kernel) return block.slice(0, writeBlock(line, block));
    return kernel.stream.slice(0, kernel.encodeLz4(line.length));
  },
  decode(stream, lineBytes) {
    checkLineBytes(lineBytes);
    const line = new Uint8Array(lineBytes);
    readBlock(stream, line);
    return line;
  },
};
