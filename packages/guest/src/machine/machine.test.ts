import { machinePresets } from '@mxtlab/simulator';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { kernelFormatOf } from '../image/kernel.js';
import { deathOf } from './death.js';
import { readMessage } from './link.js';
import { Ram } from './ram.js';
import { sizeRefusal } from './sizes.js';

const [MiB, GiB] = [2 ** 20, 2 ** 30];
const sized = {
  paper: (bytes) => machinePresets.paper.at(bytes),
  zram: (bytes) => machinePresets.zram.at(0, bytes),
};

it('refuses a machine with a size that it then accepts', () => {
  fc.assert(
    fc.property(
      fc.constantFrom('paper', 'zram'),
      fc.integer({ min: 4, max: 65_536 }),
      fc.integer({ min: 1, max: 64 }),
      (preset, mebibytes, hostGiB) => {
        const refusal = sizeRefusal(sized[preset](mebibytes * MiB), hostGiB * GiB);
        fc.pre(refusal !== undefined);
        const [, count, unit] = /machine\.installed=(\d+)(MiB|GiB)/.exec(refusal);
        expect(
          sizeRefusal(sized[preset](count * { MiB, GiB }[unit]), hostGiB * GiB),
        ).toBeUndefined();
      },
    ),
  );
});

it('counts the real memory of a guest against the host, not the installed', () => {
  expect(sizeRefusal(sized.zram(6 * GiB), 8 * GiB)).toBeUndefined();
  expect(sizeRefusal(sized.paper(6 * GiB), 8 * GiB)).toMatch(
    /needs 12\.2 GiB .* 8\.0 GiB is available/,
  );
  expect(sizeRefusal(sized.paper(16 * MiB), 8 * GiB)).toMatch(/too small/);
});

it('numbers pages as if the memory from 1 to 16 MiB were not there', () => {
  expect([...Ram.shown(Uint32Array.of(0, 255, 256, 4095, 4096, 5000))]).toEqual([
    0, 255, 256, 1160,
  ]);
});

it('waits for the whole of a message', () => {
  const head = Buffer.from(BigInt64Array.of(5n, 4096n, 8192n).buffer);
  const whole = Buffer.concat([
    head,
    Buffer.from(Uint32Array.of(5 | (300 << 8), 3, 2 ** 31 + 4, 17, 18).buffer),
  ]);
  for (let length = 0; length < whole.length; length++)
    expect(readMessage(whole.subarray(0, length))).toBeUndefined();
  expect(readMessage(whole)).toEqual({
    ...{ nanoseconds: 5, incomingBytes: 4096, fileBytesRead: 8192 },
    ...{ signal: 5, argument: 300, pages: Uint32Array.of(17, 18), readPages: Uint32Array.of(4) },
  });
});

it.each([
  [
    '[ 3.1] Kernel panic - not syncing: sysrq triggered crash\r\n',
    /panicked: sysrq triggered crash$/,
  ],
  ['[ 3.1] Kernel panic - not syncing: System is deadlocked on memory\r\n', /out-of-memory/],
  [
    'ioperm: Invalid\r\n[ 3.1] Kernel panic - not syncing: Attempted to kill init!',
    /driver ended: ioperm: Invalid$/,
  ],
  [
    'mxtlab: this kernel lacks CONFIG_MEMCG\r\nreboot: Power down',
    /^this kernel lacks CONFIG_MEMCG$/,
  ],
  [
    'qemu: symbol lookup error: /proc/self/fd/3: undefined symbol: timer_mod',
    /does not export timer_mod/,
  ],
  ['\nQEMU got SIGKILL', /QEMU ended: QEMU got SIGKILL/],
])('tells why a guest ended from %j', (printed, why) => {
  expect(deathOf(printed).message).toMatch(why);
});

it("knows a kernel's file by its content", () => {
  const bzImage = Buffer.alloc(8192).fill('HdrS', 0x202, 0x206);
  const others = [
    '!<arch>\ndebian-binary',
    '\x7fELF Linux version 6',
    '\x7fELF a program',
    'CONFIG_X=y',
    '',
  ];
  expect([bzImage, ...others.map((text) => Buffer.from(text))].map(kernelFormatOf)).toEqual([
    ...['bzImage', 'package', 'elf'],
    ...[undefined, undefined, undefined],
  ]);
});
