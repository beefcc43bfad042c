// Prints a scenario that crosses every built-in strategy of each slot with those of the others,
// on the machine given: paper (the default), cxl or tiered.
import { readRegistry } from './registry.js';

const machine = process.argv[2] ?? 'paper';
const { slots, placement } = await readRegistry();
// All six slots would make 9,600 policies, so a tier keeps the paper's reclaim and wake.
const { watermark, zeroing, stall } = slots;
const crossed = machine === 'tiered' ? { watermark, zeroing, stall, placement } : slots;
console.log(JSON.stringify({ machine, policies: ['paper'], ...crossed }, null, 2));
