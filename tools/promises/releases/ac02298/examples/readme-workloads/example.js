import { mxt, paperGeometry } from '@mxtlab/compressor';
import { LinePool, seededRandom, workloads } from '@mxtlab/workloads';

console.log(workloads.some(({ name }) => name === 'fill'));

// Content comes from a seeded pool of real lines, each compressed once.
const pool = new LinePool(mxt, paperGeometry, seededRandom(1));
const [text] = pool.add(new TextEncoder().encode('compressed text '.repeat(64)));
const [noise] = pool.mix(1);
console.log(`text: ${pool.compressedBytesOf(text)} bytes, noise: ${pool.compressedBytesOf(noise)}`);
