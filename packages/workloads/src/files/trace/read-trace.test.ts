import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mutationsOf, refusal, streamOf } from '../files.fixture.js';
import { struct } from '../image/image.fixture.js';
import { readTrace } from './read-trace.js';
import { traceOf } from './trace.fixture.js';

const referencesOf = async (content, chunkBytes) =>
  (await traceOf(content, {}, chunkBytes)).references;

const champSim = (stores, loads) =>
  struct(false, [8, 0x40feff], [1, 1], [7, 0], ...[...stores, ...loads].map((it) => [8, it]));

const texts = [
  [
    'lackey',
    '==7== Lackey\nI  0400a000,3\n L 1ffefff8,8\nI  0400a003,2\n M 0400b000,4\n S 1ffef000,8\n==7== \n',
    'L0+1 L1+0 L0+1 L2+0 S2+0 S1+0',
  ],
  ['Ramulator CPU', '3 8192\n0 140734746854976 8200\n', 'L0+4 L1+1 S0+0'],
  ['Ramulator memory', 'LD 8192\nST 0x2000\nLD 0x8192\n', 'L0+1 S0+1 L1+1'],
  ['Ramulator memory, address first', '0x2000 W\n0x3f00 R\n', 'S0+1 L1+1'],
  ['CSV', 'time,address,note,op\n1,0x2000,,read\n2,8192,a,W\n3,4096,b,r\n', 'L0+1 S0+1 L1+1'],
  ['CSV in bare hexadecimal', 'addr\n1000\n1fff\n2000\n', 'L0+1 L0+1 L1+1'],
];

const savings = {
  clean: (text) => text,
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16, big-endian and unmarked': (text) => Buffer.from(text, 'utf16le').swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank lines and comments': (text) => `\n# made today\n${text.replaceAll('\n', '\n \n,,\n')}`,
  'no last newline': (text) => text.trimEnd(),
  'upper case': (text) => text.toUpperCase(),
  'lower case': (text) => text.toLowerCase(),
  tabs: (text) => text.replace(/[ ,]/g, '\t'),
  semicolons: (text) => text.replace(/[ ,]/g, ';'),
  quotes: (text) => text.replace(/[^\s,]+/g, '"$&"'),
};

describe.each(texts)('%s', (_, text, expected) => {
  it.each(Object.entries(savings))('is read alike with %s', async (_, save) => {
    expect(await referencesOf(save(text))).toBe(expected);
    expect(await referencesOf(save(text), 3)).toBe(expected);
  });

  it('is refused or read within its means, however it is damaged', async () => {
    const property = fc.asyncProperty(mutationsOf(Buffer.from(text)), async (mutant) => {
      const result = await readTrace(streamOf(mutant, 256))();
      if (result._tag === 'Left') return void expect(result.left.message).toMatch(/^[ -~\n]+$/);
      const { log, pages, instructions } = result.right;
      expect(pages <= log.length && log.length <= mutant.length).toBe(true);
      expect(Number.isSafeInteger(instructions)).toBe(true);
    });
    await fc.assert(property, { numRuns: 150 });
  });
});

describe('ChampSim', () => {
  const records = [
    champSim([0, 0], [0, 0, 0, 0]),
    champSim([0, 2n ** 63n], [4096, 0, 0, 8192]),
    champSim([4100, 0], [0, 0, 0, 0]),
  ];
  const trace = Buffer.concat(records);

  it('counts each record as an instruction, and loads before it stores', async () => {
    expect(await referencesOf(trace, 50)).toBe('L0+2 L1+0 S2+0 S0+1');
  });

  it('is refused when cut, or when its records have another length', async () => {
    const read = (bytes, format) => refusal(readTrace(streamOf(bytes), { format }));
    expect(await read(trace.subarray(0, 150))).toContain('byte 150: truncated');
    const longer = Buffer.concat([trace, Buffer.alloc(64, 9)]);
    expect(await read(longer)).toContain('the branch flags of record 4 are not 0 or 1');
    expect(await read(longer, 'champsim')).toContain('byte 192: expected');
  });

  it('is accepted only in whole records, however it is damaged', async () => {
    const property = fc.asyncProperty(mutationsOf(trace), async (mutant) => {
      const result = await readTrace(streamOf(mutant, 256))();
      if (result._tag === 'Left') return;
      const { instructions, format } = result.right;
      expect(instructions * format.recordBytes).toBe(mutant.length);
    });
    await fc.assert(property);
  });
});

it('finds a CSV header under a title, and keeps a quoted delimiter in its field', async () => {
  const text = 'Run of Monday\nsep=;\nNote;Virtual Address;R/W\n"a;b";0x1000;Store\n';
  expect(await referencesOf(text)).toBe('S0+1');
});

it('does not take a row for a comment', async () => {
  expect(await referencesOf('time,address\n#N/A,0\n# later\n--,4096')).toBe('L0+1 L1+1');
});

it('tells 64-bit addresses apart exactly, in decimal and hexadecimal', async () => {
  const property = fc.asyncProperty(
    fc.bigInt(0n, 2n ** 64n - 1n),
    fc.nat(63),
    async (address, bit) => {
      const other = address ^ (1n << BigInt(bit));
      const text = `LD ${address}\nLD 0x${address.toString(16)}\nLD ${other}`;
      expect(await referencesOf(text, 256)).toBe(`L0+1 L0+1 L${bit < 12 ? 0 : 1}+1`);
    },
  );
  await fc.assert(property);
});

it.each([
  ['hello world\n', 'line 1: no known format has a line such as "hello world"'],
  ['1 2 3 4 5\n1 2\n', 'line 1: its format is ambiguous'],
  ['==1== Lackey\n\n', 'it holds no references'],
  ['address,op\n', 'it holds no references'],
  ['1 4096\r\n\r\n1 4096 8192 1\r\n', 'line 3: expected an instruction count, a load address'],
  ['1 4096\n1 -4096\n', 'line 2: expected a decimal address of up to 64 bits, and found "-4096"'],
  ['1 18446744073709551616\n', 'line 1: expected a decimal address of up to 64 bits'],
  ['I  1000,1\nHello\x1b[2J\n', 'found "Hello?[2J"'],
  ['address\n1.40735E+14\n', 'a spreadsheet has rounded'],
  ['address\n1,048,576\n', "line 2: expected no more than the header's 1 columns"],
  ['address\n#N/A\n', 'line 2: expected a decimal address'],
  ['address,op\n4096,erase\n', 'line 2: expected an operation'],
  ['address,op\n4096,"r\n', 'line 2: a quote is opened and not closed'],
  ['vaddr,paddr\n1,2\n', '"vaddr" and "paddr" could each be the address'],
  [`9 4096\n${'1'.repeat(70_000)}`, 'line 2: this line is longer than 65,536 bytes'],
  ['\x7fELF\x02\x01\x01\0\0\0\0\0', 'this is an image, not a trace'],
])('refuses a fault with its place and cause (%#)', async (text, message) => {
  expect(await refusal(readTrace(streamOf(text)))).toContain(message);
});
