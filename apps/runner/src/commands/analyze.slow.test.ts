import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { folder, mxtlab } from '../analysis/command.fixture.js';

const noise = (length) => createHash('shake128', { outputLength: length }).digest();
const lineOf = (randomBytes) => noise(1024).fill(0, randomBytes);
// At 9 bits a literal, these lines take 0, 1, 2 and 4 sectors.
const page = Buffer.concat([0, 100, 300, 1024].map(lineOf));
const image = Buffer.concat([page, Buffer.alloc(8192), noise(100)]);
const analysis = (args, input) => JSON.parse(mxtlab(['analyze', '--json', ...args], input).stdout);

it('counts lines, sectors and entries, with a last partial line padded', () => {
  expect(analysis([], gzipSync(image))).toMatchObject({
    formatVersion: 1,
    format: 'raw',
    zeroPages: 2,
    codecs: [
      {
        name: 'mxt',
        lines: 13,
        sectors: 8,
        inlineLines: 9,
        histogram: [9, 2, 1, 0, 1],
        ratio: (13 * 1024) / (13 * 16 + 8 * 256),
        ratioWithoutZeroPages: (5 * 1024) / (5 * 16 + 8 * 256),
        sustainableStaticRatio: (0.85 * 5 * 1024) / (8 * 256),
      },
    ],
  });
});

it('says that a file was read as raw, and prints both ratios', () => {
  const { stdout } = mxtlab(['analyze', '-'], image);
  expect(stdout).toContain('read as raw');
  expect(stdout).toMatch(/mxt +5\.90 +2\.41 +2\.1[23]/);
});

it("gives the same figures on any number of threads, with a user's codec and other sizes", () => {
  writeFileSync(join(folder, 'large.raw'), Buffer.alloc(24 * 2 ** 20, page));
  writeFileSync(
    join(folder, 'slow.js'),
    // With two jobs it dawdles on the main thread until a worker has taken a share.
    `import { existsSync, writeFileSync } from 'node:fs';
     import { isMainThread } from 'node:worker_threads';
     const pause = new Int32Array(new SharedArrayBuffer(4));
     let shared = isMainThread && process.argv.at(-1) === '1';
     function compressedBits(line) {
       if (!shared && !isMainThread) writeFileSync('shared', '');
       if (!(shared ||= existsSync('shared'))) Atomics.wait(pause, 0, 0, 2);
       return 4 * line.length;
     }
     export default { name: 'slow', help: 'half', compressedBits, encode() {}, decode() {} };`,
  );
  const args = ['large.raw', '--codec', 'lz4,./slow.js', '--set', 'machine.lineSize=2KiB'];
  const [one, two] = ['1', '2'].map((jobs) => analysis([...args, '--jobs', jobs]));
  expect([two, existsSync(join(folder, 'shared'))]).toEqual([one, true]);
  expect(one.codecs[1]).toMatchObject({ name: 'slow', lines: 12_288, sectors: 4 * 12_288 });
});

it('fails with status 1 and the name of a codec that gives no size', () => {
  const code = `export default { name: 'odd', help: '', compressedBits: () => NaN, encode() {}, decode() {} };`;
  writeFileSync(join(folder, 'odd.js'), code);
  const { status, stderr } = mxtlab(['analyze', '--codec', './odd.js'], image);
  expect([status, stderr]).toEqual([1, expect.stringContaining('the codec "odd" failed')]);
});

it.each([
  [['-'], 'standard input: byte 40: truncated'],
  [['--set', 'machine.physical=1GiB'], 'only machine.lineSize'],
  [['--codec', 'lz44'], 'lz4'],
])('refuses %j with status 2', (args, message) => {
  const { status, stdout, stderr } = mxtlab(['analyze', ...args], gzipSync(image).subarray(0, 40));
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining(message)]);
});

it.runIf(process.platform === 'linux')(
  'reads only what is resident of a live process',
  async () => {
    const script = `globalThis.kept = [Buffer.alloc(2 ** 30), crypto.randomBytes(2 ** 25)];
    console.log(); setTimeout(() => {}, 6e4);`;
    const child = spawn(process.execPath, ['-e', script.replace('crypto', 'require("crypto")')]);
    await once(child.stdout, 'data');
    const { status, stdout, stderr } = mxtlab(['analyze', '--json', '--pid', String(child.pid)]);
    child.kill();
    // Under Yama, a user may not read a process that is not a descendant.
    if (status === 2) return expect(stderr).toContain('ptrace_scope');
    const { bytes, codecs } = JSON.parse(stdout);
    expect(bytes).toBeLessThan(2 ** 28);
    expect(codecs[0].histogram[4]).toBeGreaterThanOrEqual(2 ** 15 - 1);
  },
);
