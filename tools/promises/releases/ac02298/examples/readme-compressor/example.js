import { compressedBytes, mxt, paperGeometry, sectorsFor } from '@mxtlab/compressor';

const line = new TextEncoder().encode('compressed text '.repeat(64));
const stream = mxt.encode(line);

console.log(`${line.length} bytes in ${mxt.compressedBits(line)} bits`);
console.log(`sectors: ${sectorsFor(compressedBytes(mxt, line), paperGeometry)}`);
console.log(new TextDecoder().decode(mxt.decode(stream, line.length)).slice(0, 15));
