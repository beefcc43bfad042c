import { CompressedMemory } from '@mxtlab/hw-controller';

const memory = new CompressedMemory({ physicalBytes: 2 ** 20, staticRatio: 2 });
const sectors = () => (memory.utilization * 2 ** 20) / 256;

memory.write(0, new TextEncoder().encode('compressed text '.repeat(4 * 64)));
console.log(`four lines in the L3: ${sectors()} sectors`);
memory.flush();
console.log(`written back: ${sectors()} sectors`);
console.log(new TextDecoder().decode(memory.read(0, 15)));
