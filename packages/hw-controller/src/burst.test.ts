import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Burst, BURST_LOAD } from './burst.js';
import { Controller } from './controller.js';
import { DramController } from './dram-controller.js';
import { NO_SLOT } from './l3-cache.js';
import { TieredMemory } from './tiered-memory.js';

const KiB = 1024;
const LINES = 120;
// Three sets, so that a line's set takes a division. 120 raw lines do not fit.
const device = { physicalBytes: 64 * KiB, l3Bytes: 12 * KiB };
const dram = { dramBytes: 128 * KiB, lineBytes: KiB, accessSeconds: 1e-7, clearSeconds: 1e-6 };

const memories = {
  'a controller': () => new Controller(device),
  'a controller with four sets': () => new Controller({ ...device, l3Bytes: 16 * KiB }),
  'plain memory': () => new DramController(dram),
  'two tiers': () => new TieredMemory({ ...device, physicalBytes: 48 * KiB }, dram),
};

const reference = fc.record({
  line: fc.nat(LINES - 1),
  size: fc.oneof(fc.constantFrom(BURST_LOAD, 0, 15, 16, 768, 769, KiB), fc.nat(KiB)),
});
const levels = fc.record({ sutlr: fc.nat(250), suthr: fc.nat(250), watchedSectors: fc.nat(500) });

function referTo(memory, { line, size }) {
  const slot = size === BURST_LOAD ? memory.load(line) : memory.overwrite(line);
  if (slot === NO_SLOT) return 'exhausted';
  if (size !== BURST_LOAD) memory.slotSizes[slot] = size;
  return { size: memory.slotSizes[slot], seconds: memory.latencySeconds, misses: +memory.missed };
}

function watched(make, thresholds) {
  const memory = make();
  const signals = [];
  Object.assign(memory.registers, thresholds);
  for (const name of ['onInterrupt', 'onNmi', 'onWatch']) {
    memory.registers[name] = () => signals.push([name, memory.registers.sur]);
  }
  return { memory, signals };
}

it.each(Object.entries(memories))('on %s, bursts do what single references do', (_, make) => {
  let inBursts = 0;
  const references = fc.array(reference, { minLength: 200, maxLength: 400 });
  fc.assert(
    fc.property(references, levels, (all, thresholds) => {
      const [single, bursting] = [watched(make, thresholds), watched(make, thresholds)];
      const { port } = bursting.memory;
      const burst = new Burst(16, true);
      const [got, wanted] = [[], []];
      for (let done = 0; done < all.length;) {
        const some = all.slice(done, done + Math.min(burst.capacity, port.room()));
        if (some.length === 0) {
          got.push(referTo(bursting.memory, all[done]));
          wanted.push(referTo(single.memory, all[done++]));
          continue;
        }
        some.forEach(({ line, size }, at) => ([burst.lines[at], burst.sizes[at]] = [line, size]));
        const each = some.map((one) => referTo(single.memory, one));
        got.push(port.serve(burst, some.length, true));
        wanted.push(each.reduce((sum, { misses }) => sum + misses, 0));
        each.forEach(({ size, seconds }, at) => {
          got.push(burst.sizes[at], burst.latencySeconds[at], true);
          wanted.push(
            size,
            seconds,
            seconds >= port.fastestSeconds && seconds <= port.slowestSeconds,
          );
        });
        done += some.length;
        inBursts += some.length;
      }
      expect(got).toEqual(wanted);
      expect(bursting.signals).toEqual(single.signals);
      expect(bursting.memory.registers.sur).toBe(single.memory.registers.sur);
      expect(bursting.memory.registers.peak).toBe(single.memory.registers.peak);
      bursting.memory.audit();
    }),
    { numRuns: 40 },
  );
  expect(inBursts).toBeGreaterThan(2000);
});

it('takes no bursts past a subclass that watches each reference', () => {
  expect(new (class extends Controller {})(device).port).toBeUndefined();
  expect(new (class extends DramController {})(dram).port).toBeUndefined();
});

it.each([{ sectorSharing: true }, { compression: false }])('takes no bursts with %o', (options) => {
  expect(new Controller({ ...device, ...options }).port).toBeUndefined();
});
