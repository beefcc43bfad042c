import { expect, it } from 'vitest';
import { unusablePagesIn } from './confinement.js';

const zone = (name, free, high) =>
  `Node 0, zone ${name.padStart(8)}\n  pages free     ${free}\n        high     ${high}\n` +
  '  pagesets\n    cpu: 0\n              high:  24\n';

it("counts each zone's high watermark as unusable, and all of the lowest zone", () => {
  const zoneinfo = zone('DMA', 128, 3) + zone('DMA32', 9000, 480) + zone('Normal', 500, 20);
  expect(unusablePagesIn(zoneinfo)).toBe(128 + 480 + 20);
});
