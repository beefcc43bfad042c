import { codecs, mxt } from '@mxtlab/compressor';
import fc from 'fast-check';
import { isLeft, isRight } from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { CompressedMemory } from './compressed-memory.js';

const KiB = 1024;
const MiB = 1024 * KiB;
const small = { physicalBytes: 64 * KiB, l3Bytes: 4 * KiB };

/** `random` bytes that do not compress, then zeros. */
function data(length, random = length, seed = 1) {
  const bytes = new Uint8Array(length);
  for (let at = 0, x = seed | 1; at < Math.min(random, length); at++) {
    x ^= x << 13;
    x ^= x >>> 17;
    bytes[at] = (x ^= x << 5) >>> 11;
  }
  return bytes;
}

describe('layout', () => {
  it("gives the paper's machine a 16 MiB table and 496 MiB of sectors", () => {
    const { layout } = new CompressedMemory();
    expect([layout.realBytes, layout.tableBytes]).toEqual([1024 * MiB, 16 * MiB]);
    expect(layout.totalSectors * 256).toBe(496 * MiB);
  });

  it('reaches the last byte of 16 GiB at ratio 64, where only inline lines fit', () => {
    const memory = new CompressedMemory({ physicalBytes: 2 ** 34, staticRatio: 64, l3Bytes: 4096 });
    memory.write(2 ** 40 - KiB, new Uint8Array(KiB).fill(7));
    expect(isRight(memory.flush())).toBe(true);
    for (let line = 0; line < 4; line++) memory.read(line * KiB, 1);
    expect([...memory.read(2 ** 40 - 2, 2)]).toEqual([7, 7]);
    expect(memory.layout.totalSectors).toBe(0);
  });

  it.each([
    [{ staticRatio: 65 }, /staticRatio/],
    [{ staticRatio: NaN }, /staticRatio/],
    [{ staticRatio: 2, compression: false }, /compression off/],
    [{ physicalBytes: 2 ** 38 }, /128 GiB/],
    [{ physicalBytes: 2 ** 37, sectorBytes: 64 }, /30-bit pointer/],
    [{ physicalBytes: 2 ** 37, staticRatio: 9 }, /2\^30 lines/],
    [{ l3Bytes: 5000 }, /multiple of 4096/],
    [{ lineBytes: 1000 }, /power of two/],
    [{ sectorBytes: 1024 }, /sectorBytes/],
    [{ lineBytes: 256, sectorBytes: 64, staticRatio: 32 }, /table/],
  ])('refuses %o', (options, message) => {
    expect(() => new CompressedMemory(options)).toThrow(message);
  });

  it('refuses an address outside real memory', () => {
    expect(() => new CompressedMemory(small).read(128 * KiB - 1, 2)).toThrow(RangeError);
  });
});

describe('sectors', () => {
  // 9 bits a random byte, and 2,048 bits a sector.
  it.each([
    [0, 0],
    [100, 1],
    [300, 2],
    [550, 3],
    [800, 4],
  ])('stores a line with %i random bytes in %i', (random, sectors) => {
    const memory = new CompressedMemory(small);
    memory.write(0, data(KiB, random));
    expect(memory.registers.sur).toBe(0);
    memory.flush();
    expect(memory.registers.sur).toBe(sectors);
  });

  it('lets two short lines of a page share one, but not lines of two pages', () => {
    const used = (second) => {
      const memory = new CompressedMemory({ ...small, sectorSharing: true });
      for (const address of [3 * KiB, second]) memory.write(address, data(KiB, 60));
      memory.flush();
      return memory.registers.sur;
    };
    expect([used(0), used(4 * KiB)]).toEqual([1, 2]);
  });

  it('stores even zeros in full with compression off', () => {
    const memory = new CompressedMemory({ ...small, compression: false });
    memory.write(0, new Uint8Array(64 * KiB));
    memory.flush();
    expect(memory.utilization).toBe(1);
  });

  it('reports running out, keeps every byte, and goes on once a page is cleared', () => {
    const memory = new CompressedMemory(small);
    const bytes = data(128 * KiB);
    // 62 KiB of sectors beside the 2 KiB table, and 4 KiB in the L3.
    expect(memory.write(0, bytes).left).toEqual({ kind: 'exhausted', writtenBytes: 66 * KiB });
    expect(memory.read(0, 128 * KiB)).toEqual(bytes.slice().fill(0, 66 * KiB));
    expect(isLeft(memory.flush())).toBe(true);
    memory.clearPage(0);
    expect(isRight(memory.flush())).toBe(true);
  });
});

describe('the L3', () => {
  it('writes back the least recently used of four ways', () => {
    const memory = new CompressedMemory(small);
    [100, 300, 550, 800].forEach((random, line) => memory.write(line * KiB, data(KiB, random)));
    memory.read(0, 1);
    memory.read(4 * KiB, 1);
    expect(memory.registers.sur).toBe(2);
  });

  it("lets a device's read raise utilization, at no cost to the CPU", () => {
    const memory = new CompressedMemory(small);
    memory.deviceWrite(0, data(4 * KiB));
    memory.deviceRead(8 * KiB, 4 * KiB);
    expect([memory.registers.sur, memory.elapsedSeconds]).toEqual([16, 0]);
  });

  it('charges hits, misses, compression and decompression', () => {
    const latency = {
      hitSeconds: 1,
      missSeconds: 10,
      compressSeconds: 100,
      decompressSeconds: 1e3,
    };
    const memory = new CompressedMemory({ ...small, latency });
    memory.write(0, data(KiB, 100));
    memory.read(0, 1);
    memory.read(KiB, 4 * KiB);
    memory.read(0, 1);
    expect(memory.elapsedSeconds).toBe(1 + 6 * 10 + 100 + 1000);
  });

  it.each([
    ['direct', 0],
    ['through-cache', 16],
  ])('has after a %s clear %i sectors still in use, and none after a flush', (pageClear, left) => {
    const memory = new CompressedMemory({ ...small, pageClear });
    memory.write(0, data(4 * KiB));
    memory.flush();
    memory.clearPage(0);
    expect(memory.registers.sur).toBe(left);
    memory.flush();
    expect(memory.registers.sur).toBe(0);
  });
});

it('raises the interrupt past SUTLR and the NMI past SUTHR, once for each rise', () => {
  const memory = new CompressedMemory(small);
  const raised = [];
  const { registers } = memory;
  Object.assign(registers, { sutlr: 4, suthr: 12 });
  registers.onInterrupt = () => raised.push(`interrupt at ${registers.sur}`);
  registers.onNmi = () => raised.push(`NMI at ${registers.sur}`);
  for (let round = 0; round < 2; round++) {
    memory.write(0, data(4 * KiB));
    memory.flush();
    memory.clearPage(0);
  }
  expect(raised).toEqual(['interrupt at 8', 'NMI at 16', 'interrupt at 8', 'NMI at 16']);
});

it('behaves as a plain array, and conserves sectors, on any hardware', () => {
  const hardware = fc.record({
    geometry: fc.constantFrom([1024, 256], [256, 64], [512, 32], [4096, 512], [1024, 512]),
    sectorSharing: fc.boolean(),
    pageClear: fc.constantFrom('direct', 'through-cache'),
    staticRatio: fc.constantFrom(1, 2, 4),
    codec: fc.constantFrom(mxt, ...codecs),
  });
  const operation = fc.record({
    kind: fc.constantFrom('write', 'write', 'deviceWrite', 'read', 'clearPage', 'flush'),
    place: fc.nat(),
    length: fc.nat(12 * KiB),
    random: fc.oneof(fc.nat(400), fc.nat(12 * KiB)),
  });
  const operations = fc.array(operation, { minLength: 10, maxLength: 60 });
  let exhaustions = 0;
  const property = fc.property(hardware, operations, ({ geometry, ...options }, steps) => {
    const [lineBytes, sectorBytes] = geometry;
    const sizes = { physicalBytes: 16 * KiB, l3Bytes: 4 * lineBytes, lineBytes, sectorBytes };
    const memory = new CompressedMemory({ ...options, ...sizes });
    const plain = new Uint8Array(memory.layout.realBytes);
    const matches = (at, length) =>
      Buffer.compare(memory.read(at, length), plain.subarray(at, at + length)) === 0;
    for (const { kind, place, length, random } of steps) {
      const at = place % (plain.length - length);
      if (kind === 'read') expect(matches(at, length)).toBe(true);
      else if (kind === 'flush') memory.flush();
      else if (kind === 'clearPage') {
        const page = at - (at % 4096);
        if (isRight(memory.clearPage(page))) plain.fill(0, page, page + 4096);
        else plain.set(memory.read(page, 4096), page);
      } else {
        const bytes = data(length, random, place);
        const result = memory[kind](at, bytes);
        if (isLeft(result)) exhaustions++;
        plain.set(bytes.subarray(0, result.left?.writtenBytes), at);
      }
      memory.controller.audit();
    }
    expect(matches(0, plain.length)).toBe(true);
  });
  fc.assert(property, { numRuns: 150 });
  expect(exhaustions).toBeGreaterThan(0);
});
