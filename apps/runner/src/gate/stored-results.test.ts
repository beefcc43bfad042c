import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../scenario/folder.fixture.js';
import { gateFlags, gateWords } from './flags.js';
import { openGate } from './gate.js';
import { passJudgement } from './judge.js';
import { storeRuns } from './store.js';
import { readStoredRuns } from './stored-results.js';

const summary = { seconds: 2, longestPauseSeconds: 0, leastHeadroom: 0.1 };
const run = {
  machine: 'paper',
  workload: 'flip',
  policy: 'é',
  seed: 1,
  outcome: 'completed',
  summary,
};
const results = (...runs) => JSON.stringify({ formatVersion: 1, runs }, null, 2);
const read = (content) => readStoredRuns(join(folderWith({ 'old.json': content }), 'old.json'))();

it.each([
  ['as written', results({ ...run, timeline: [] })],
  ['of one run', JSON.stringify({ formatVersion: 1, ...run })],
  [
    'from a redirection in PowerShell',
    Buffer.from(`\ufeff${results(run).replaceAll('\n', '\r\n')}`, 'utf16le'),
  ],
])('reads results %s', async (_, content) => {
  expect([...(await read(content)).right.values()]).toEqual([run]);
});

it.each([
  ['', /old\.json: it is empty/],
  [results(run).slice(0, -9), /old\.json: it is cut short/],
  ['{"policies": []}', /these are not results/],
  ['{"formatVersion": 2, "runs": []}', /version 2, is newer/],
  [
    results(run, { ...run, summary: { ...summary, seconds: '2' } }),
    /run 2 has no valid summary\.seconds$/,
  ],
  [results(run, run), /run 2 has the labels and seed of an earlier one/],
])('refuses a file that is not sound (%#)', async (content, cause) => {
  expect((await read(content)).left).toEqual({
    exitCode: 2,
    message: expect.stringMatching(cause),
  });
});

const parse = (text) => gateFlags.find(({ long }) => long === '--tolerance').parseArg(text);

it('takes a tolerance for all and for each, and passes it on unchanged', () => {
  const tolerance = parse('7%, pause=50 %');
  expect(tolerance).toEqual({ time: 0.07, pause: 0.5, headroom: 0.07, memory: 0.07 });
  expect(gateWords({ tolerance, judge: ['a,b'] })).toEqual([
    '--tolerance=time=7%,pause=50%,headroom=7%,memory=7%',
    '--judge=a\\,b',
  ]);
});

it.each(['5', '0.05', '-1%', 'speed=5%', ''])('refuses the tolerance %j', (text) => {
  expect(() => parse(text)).toThrow(/Give a percentage/);
});

it('stores runs beside those of an earlier command, in place of their earlier selves', async () => {
  const path = join(folderWith(), 'new', 'expected.json');
  const slower = { ...run, summary: { ...summary, seconds: 3 } };
  await storeRuns(path, [run, { ...run, seed: 2, timeline: [] }])();
  writeFileSync(path, JSON.stringify(JSON.parse(readFileSync(path, 'utf8')), null, 2));
  await storeRuns(path, [slower])();
  expect([...(await readStoredRuns(path)()).right.values()]).toEqual([slower, { ...run, seed: 2 }]);
});

it('keeps stored figures from runs that fail, and whole results from --store and from their own run', async () => {
  const out = folderWith({ 'results.json': results(run) });
  const [whole, store] = [join(out, 'results.json'), join(out, 'expected.json')];
  expect((await openGate({ out, store: whole })()).left.message).toMatch(/not written by --store/);
  expect((await openGate({ out, against: whole })()).left.message).toMatch(/would replace it/);
  const { left } = await passJudgement([{ ...run, outcome: 'exhausted' }], {
    store,
    require: 'safe',
  })();
  expect([left.exitCode, existsSync(store)]).toEqual([3, false]);
});
