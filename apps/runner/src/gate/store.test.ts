import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { openStore, storeRuns } from './store.js';

const folder = fs.mkdtempSync(join(tmpdir(), 'mxtlab-store-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));
const at = (name) => join(folder, name);

const onPosix = it.skipIf(process.platform === 'win32');

const summary = { seconds: 1, longestPauseSeconds: 0, leastHeadroom: 0.5 };
const runOf = (seed) => ({
  machine: 'm',
  workload: 'w',
  policy: 'p',
  seed,
  outcome: 'completed',
  summary,
});

onPosix(
  'stores through links, first to a file that is not there, and keeps its permissions',
  async () => {
    fs.mkdirSync(at('kept/deep'), { recursive: true });
    fs.symlinkSync('kept/deep', at('short'));
    fs.symlinkSync('../runs.json', at('kept/deep/inner'));
    fs.symlinkSync('short/inner', at('link'));
    await storeRuns(at('link'), [runOf(1)])();
    fs.chmodSync(at('kept/runs.json'), 0o600);
    await storeRuns(at('link'), [runOf(2)])();

    expect(JSON.parse(fs.readFileSync(at('kept/runs.json'), 'utf8')).runs).toEqual(
      [1, 2].map(runOf),
    );
    expect(fs.readlinkSync(at('link'))).toBe('short/inner');
    expect(fs.statSync(at('kept/runs.json')).mode & 0o777).toBe(0o600);
    expect(fs.readdirSync(at('kept'))).toEqual(['deep', 'runs.json']);
  },
);

onPosix(
  'refuses a pipe, a link to one and a circle of links, before any run and after',
  async () => {
    execFileSync('mkfifo', [at('pipe')]);
    fs.symlinkSync('pipe', at('to-pipe'));
    fs.symlinkSync('circle', at('circle'));
    for (const [name, cause] of [
      ['pipe', /not a regular file/],
      ['to-pipe', /not a regular file/],
      ['circle', /links/],
    ]) {
      for (const attempt of [openStore(at(name)), storeRuns(at(name), [runOf(1)])]) {
        expect((await attempt()).left.message).toMatch(cause);
      }
    }
    expect(fs.statSync(at('to-pipe')).isFIFO()).toBe(true);
  },
);
