import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SparseRecords } from './sparse-records.js';

it('packs a control byte and four 30-bit pointers into 16 bytes', () => {
  const pointers = fc.array(fc.nat(2 ** 30 - 1), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(pointers, (values) => {
      const records = new SparseRecords(16);
      records.writeBytes(4, 0, 48, new DataView(new Uint8Array(48).fill(0xff).buffer), 0);
      values.forEach((value, index) => records.writeField(5, 8 + 30 * index, value));
      expect(values.map((_, index) => records.readField(5, 8 + 30 * index))).toEqual(values);
      expect([records.readByte(5), records.readByte(6)]).toEqual([0xff, 0xff]);
    }),
  );
});

it('keeps bytes that would read as a NaN, whose bits a double might not', () => {
  const signalling = [1, 0, 0, 0, 0, 0, 0xf0, 0x7f];
  const given = Uint8Array.of(...signalling, ...Array(8).fill(0xff), ...Array(7).fill(0), 0x80);
  const records = new SparseRecords(24);
  records.writeBytes(9000, 0, 24, new DataView(given.buffer), 0);
  const read = new Uint8Array(24);
  records.readBytes(9000, 0, 24, new DataView(read.buffer), 0);
  expect(read).toEqual(given);
});
