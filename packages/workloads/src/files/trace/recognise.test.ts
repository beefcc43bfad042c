import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { misread, refusal, streamOf } from '../files.fixture.js';
import { struct } from '../image/image.fixture.js';
import { readTrace } from './read-trace.js';
import { traceOf } from './trace.fixture.js';

const refused = (content, options) => refusal(readTrace(streamOf(content), options));
const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');
const page = (at) => 0x10000000 + 4096 * ((at * 7) % 16);
const words = (...values) => struct(false, ...values.map((value) => [8, value]));
const oracle = (...requests) =>
  Buffer.concat(requests.map(([id, next]) => struct(false, [4, 9], [8, id], [4, 512], [8, next])));

describe('a trace of a neighbouring tool', () => {
  // The lines of perf are what perf 6.1 prints.
  it.each([
    ['pinatrace', '0x401ee0: R 0xbfffe798\n0x401efd: W 0xbfffe7d4\n#eof\n', 'L0+1 S0+1'],
    [
      'pinatrace',
      '#\n0x40: W  0x7ffe1000  8  0x1\n0x44: R (nil)\n0x48: R 0x2000 4 0\n#eof',
      'S0+1 L1+2',
    ],
    [
      "Dinero's din",
      '2 408ed4\n0 10019d94\n2 408ed8\n1 10019d88 saved\n4 0\n',
      'L0+1 L1+0 L0+1 S1+0',
    ],
    [
      'extended din',
      'i 408ed4 4\nr 10019d94 8\nm 1001a000 4\nw 0x10019d88 10\n',
      'L0+1 L1+0 L2+0 S1+0',
    ],
    [
      'DRAMsim3',
      '0x2000D5C0 READ  30\n0x1FF96FC0 WRITE   160\n2000D600 P_MEM_WR 160\n',
      'L0+1 S1+130 S0+1',
    ],
    ['unfiltered', misread('ramulator-unfiltered.trace'), 'L0+4 S1+1 L2+6'],
    ['unfiltered', '1 0x1000\n0 0x2000 W\n', 'L0+2 S1+1'],
    ['CloudSuite', misread('cloudsuite-96-byte.trace'), 'L0+1 S1+1 L2+1 S3+1 L4+1 S5+1 L6+1 S7+1'],
    ['perf script', '    5606a1c335c0\n               0\n    7f783b16c110\n', 'L0+1 L1+2'],
    [
      'perf script',
      'cpu/mem-loads,ldlat=30/P:     5606a1c335c0\n        cpu/mem-stores/P:     5606a1c335c8\n',
      'L0+1 S0+1',
    ],
    [
      'perf script',
      'dd  5690  1513.002861:          1 page-faults:     55ff0373b240 x+0x0 (/bin/dd)\n\tffffffff817d4191 elf_load+0x2d1 ([kernel.kallsyms])\n',
      'L0+1',
    ],
    [
      'perf script',
      '    5606a1c335c0      5080144 |OP STORE|LVL L1 hit|SNP N/A\n    5606a1c34000     68100142 |OP LOAD|LVL L1 hit|SNP None\n',
      'S0+1 L1+1',
    ],
    [
      'perf mem',
      '# PID, TID, IP, ADDR, LOCAL WEIGHT, DSRC, SYMBOL\n 5431  5431 0xffffffff817d4191 0x0165606a1c335c0     0 0x68100142 [kernel.kallsyms]:elf_load\n5431 5431 0x401000 0x5606a1c335c8 0 0x5080144 /bin/ls:main\n',
      'L0+1 S0+1',
    ],
    ['perf mem', '7,7,0x401000,0x7f0000001000,0x1f4004,4K,0,0x5080142,/bin/ls:main\n', 'L0+1'],
    ["libCacheSim's text", '42932745\n42932746\n42932745\n', 'L0+1 L1+1 L0+1'],
    ["libCacheSim's CSV", 'time,size,lbn\n5,512,42932745\n5,512,42932746\n', 'L0+1 L1+1'],
    [
      "libCacheSim's CSV",
      '# time, object, size, next_access_vtime\n0, 13053225291711363978, 737, 3\n0, 13053225291711363979, 90, -1\n',
      'L0+1 L1+1',
    ],
    ["libCacheSim's CSV", 'time,key\n1,user:a\n2,user:b\n3,user:a\n', 'L0+1 L1+1 L0+1'],
    [
      'oracleGeneral',
      oracle([2n ** 63n, 3], [2n ** 63n + 1n, -1], [2n ** 63n, -1]),
      'L0+1 L1+1 L0+1',
    ],
  ])('is read as %s, with no doubt (%#)', async (name, content, references) => {
    expect(await traceOf(content)).toMatchObject({
      name: expect.stringContaining(name),
      references,
      warnings: '',
    });
  });

  it.each([
    ['time-address-size.csv', 'addressColumn=N', { addressColumn: '2' }, 'LLLLLLLL', 8],
    ['label-then-0x-address.trace', 'format=dinero', { format: 'dinero' }, 'LSLSLSLS', 8],
    [
      'gap-counts.trace',
      'gapColumn',
      { addressColumn: '2', gapColumn: '3' },
      'LSLSLSLS',
      8_000_008,
    ],
    ['binary-u64-addresses.trace', 'format=u64', { format: 'u64' }, 'L'.repeat(16), 16],
  ])(
    'is refused as ambiguous until it is described: %s',
    async (file, way, options, kinds, instructions) => {
      const message = await refused(misread(file));
      expect(message).toContain('ambiguous');
      expect(message).toContain(way);
      expect(await traceOf(misread(file), options)).toMatchObject({ kinds, instructions });
    },
  );

  it.each([
    ['time-address-size.csv', 'ramulator-cpu', 16],
    ['label-then-0x-address.trace', 'ramulator-cpu', 8],
    ['gap-counts.trace', 'lackey', 8],
    ['binary-u64-addresses.trace', 'champsim', 12],
    ['cloudsuite-96-byte.trace', 'champsim', 24],
  ])('is read in the format that is named, however unlikely: %s', async (file, format, count) => {
    expect((await traceOf(misread(file), { format })).kinds).toHaveLength(count);
  });
});

it.each([
  ['time and address', lines(8, (at) => `${100 * at} ${page(at)}`)],
  ['time, address and R', lines(8, (at) => `${100 * at} ${page(at)} R`)],
  ['index, address and size', lines(3, (at) => `${at}\t${page(at)}\t64`)],
  ['count, address and size', lines(8, (at) => `${9 - at} ${page(at)} ${512 << (at % 2)}`)],
  ['ip and address', lines(8, (at) => `${0x400100 + (at % 3)} ${page(at)}`)],
  ['address and size', lines(8, (at) => `${page(at)} 8`)],
  ['size and address', lines(8, (at) => `${4 << (at % 2)} ${page(at)}`)],
  ['thread, flag and address', lines(8, (at) => `7 ${at % 2} ${page(at)}`)],
  ['thread, address and word', lines(8, (at) => `${at % 2} 7ffe${at}0 WRITE`)],
  ['flag and address in a table', lines(8, (at) => `${at % 2},0x${page(at).toString(16)}`)],
  ['label and digits', lines(8, (at) => `${at % 2} 1000${at}000`)],
  ['label, digits and size', lines(8, (at) => `${at % 2} ${page(at) + at} 8`)],
  ['letter, address and small count', lines(8, (at) => `l 0x1fffff${at}0 ${1 + at}`)],
  ['letter, decimal address and size', lines(8, (at) => `L ${page(at)} 8`)],
  ['r, address and count', lines(8, (at) => `r 0x1fffff${at}0 ${1000 + at}`)],
  ['address, word and size', lines(8, (at) => `0x1fff${at}000 READ ${8 << (at % 2)}`)],
  ['addresses alone', lines(8, page)],
  [
    "perf's code addresses",
    '  ls  5431  1485.654847:  1 page-faults:  ffffffff817d4191 elf_load+0x2d1 ([kernel.kallsyms])',
  ],
  ['small 64-bit addresses', words(...Array.from({ length: 48 }, (_, at) => page(at)))],
  [
    'addresses and flags',
    words(...Array.from({ length: 48 }, (_, at) => (at % 2 ? (at % 3) & 1 : page(at)))),
  ],
  ['32-bit addresses', struct(false, ...Array.from({ length: 96 }, (_, at) => [4, page(at)]))],
])('asks about a look-alike: %s', async (_, content) => {
  expect(await refused(content)).toMatch(/ambiguous.*\n {2}--set workload\./);
});

it("reads any of Ramulator's own traces with no option", async () => {
  const address = fc.integer({ min: 2 ** 16, max: 2 ** 30 }).map((line) => 64 * line);
  const miss = fc.tuple(fc.nat(5000), address, fc.option(address, { freq: 2 }));
  const property = fc.asyncProperty(
    fc.array(miss, { minLength: 40, maxLength: 60 }),
    async (misses) => {
      const text = misses.map((it) => it.filter((cell) => cell !== null).join(' ')).join('\n');
      expect(await traceOf(text)).toMatchObject({
        name: 'Ramulator CPU',
        instructions: misses.reduce((sum, [count]) => sum + count + 1, 0),
      });
    },
  );
  await fc.assert(property, { numRuns: 40 });
  expect((await traceOf(lines(50, (at) => `${at % 2} ${page(at)}`))).name).toBe('Ramulator CPU');
});

it('finds the records behind any length of comments', async () => {
  expect((await traceOf(`${'# a remark\n'.repeat(20_000)}LD 4096\n`)).references).toBe('L0+1');
});

it.each([
  [misread('two-pids.trace'), 'It mixes 2 processes'],
  ['==7== Command: env ls\nI  0401ab70,3\n', "lacks valgrind's closing summary"],
  ['==7== Command: env\nI  04,3\n==7== Command: ls\nI  04,3\n==7== \n', 'through an exec'],
  ['0x401ee0: R 0xbfffe798\n', 'lacks the closing "#eof"'],
  [`${'0 0x1000\n'.repeat(10_000)}1 0x2000\n`, 'format=dinero'],
  ['7 7 0x40 0x1000 0 0x42 a:b\n8 8 0x40 0x1000 0 0x42 a:b\n', 'It mixes 2 processes'],
  ['pid,address,op\n7,4096,R\n8,4096,R\n', 'It mixes 2 processes'],
])('warns of a trace that is not one whole process (%#)', async (content, warning) => {
  expect((await traceOf(content)).warnings).toContain(warning);
});

it('does not warn of a whole log of lackey, or of one with the remarks taken out', async () => {
  for (const text of ['==7== Command: ls\nSB 04\nI  04,3\n==7== \n', ' L 10,1\n M 20,1\n']) {
    expect((await traceOf(text)).warnings).toBe('');
  }
});

it.each([
  ['LD 1\n', { format: 'ramulator-memory', gapColumn: '1' }, 'gapColumn does not apply'],
  ['7\n', { addressUnit: 512 }, 'addressUnit does not apply'],
  ['LD 1\n', { format: 'pin' }, '"pin" is none of the formats'],
  ['LD 0xffffffffffffff\n', { addressUnit: 4096 }, 'line 1: times addressUnit'],
])('refuses an option that cannot be followed (%#)', async (text, options, message) => {
  expect(await refused(text, options)).toContain(message);
});
