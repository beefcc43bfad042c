import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { mxtlab } from '../cli.fixture.js';

const folder = mkdtempSync(join(tmpdir(), 'mxtlab-'));
afterAll(() => rmSync(folder, { recursive: true }));
const small = '--set machine.physical=4MiB';
const onOneThread = `${small} --jobs 1`;
const json = (words) => JSON.parse(mxtlab(folder, `${words} --json`).stdout);

function writePolicy(file, decision) {
  const stall = `{ slot: 'stall', name: 'mine', help: 'x', create: () => () => (${decision}) }`;
  writeFileSync(join(folder, file), `export default { name: 'own', stall: ${stall} };`);
}

it("stress breaks a user's policy, whatever --jobs is, and run replays the file", () => {
  writePolicy('idle.js', '{}');
  const words = `stress --policy idle.js --budget 12 ${small}`;
  const found = json(`${words} --jobs 2`);
  expect(found).toMatchObject({ formatVersion: 1, runs: 12, worst: { outcome: 'exhausted' } });
  const again = mxtlab(folder, `${words} --jobs 1 --json --require safe`);
  expect([again.status, JSON.parse(again.stdout)]).toEqual([3, found]);
  expect(json('run mxtlab-out/stress.yaml').summary).toEqual(found.worst.summary);
});

it('stress stops with the name of a plug-in that fails', () => {
  writePolicy('broken.js', '{ speed: () => NaN }');
  const { status, stderr } = mxtlab(folder, `stress --policy broken.js ${onOneThread}`);
  expect(status).toBe(1);
  expect(stderr).toMatch(/stall strategy "mine" failed at 0\.000 s: .*NaN/);
});

it('tune writes a scenario that gives the scores it reported', () => {
  const words = `tune --policy guarded --workload flip --check steady --budget 6 --stress-budget 1`;
  const { runs, given, winners } = json(`${words} ${onOneThread}`);
  expect(runs).toBe(6);
  expect(winners.length).toBeGreaterThan(0);
  const compared = json('compare mxtlab-out/tuned.yaml --jobs 1').runs;
  expect(compared.map(({ policy, summary }) => [policy, summary.leastHeadroom])).toEqual(
    [given, ...winners].map(({ label, score }) => [label, score.leastHeadroom]),
  );
});

it('stress --goal slowdown writes a case that compare times the same', () => {
  const { worst, runs } = json(`stress --goal slowdown --policy guarded --budget 6 ${onOneThread}`);
  expect(runs).toBeLessThanOrEqual(6);
  const [paper, own] = json('compare mxtlab-out/stress.yaml --policy paper,guarded --jobs 1').runs;
  expect(own.summary.seconds / paper.summary.seconds).toBe(worst.slowdown);
});

it('sensitivity gives the same bytes whole, resumed and merged from shards', () => {
  const words = `sensitivity --workload flip --input swap.bandwidth,pageClear --samples 2 ${onOneThread}`;
  const whole = mxtlab(folder, `${words} --json --out whole`);
  expect(JSON.parse(whole.stdout).inputs.map(({ key, role }) => [key, role])).toEqual([
    ['pageClear', 'assumed'],
    ['swap.bandwidth', 'calibrated'],
  ]);
  const resumed = mxtlab(folder, `${words} --json --out whole`);
  expect([resumed.stdout, resumed.stderr]).toEqual([
    whole.stdout,
    expect.stringMatching(/18 of 18/),
  ]);
  for (const index of [1, 2]) mxtlab(folder, `${words} --shard ${index}/2 --out shards`);
  expect(mxtlab(folder, 'merge shards --json --out merged').stdout).toBe(whole.stdout);
  const page = (out) => readFileSync(join(folder, out, 'sensitivity.html'), 'utf8');
  expect(page('merged')).toBe(page('whole'));
});

it.each([
  ['sensitivity --input swap.bandwith', /^mxtlab: --input: "swap.bandwith" .*swap\.bandwidth/],
  ['sensitivity --machine paper,cxl', /^mxtlab: --machine: .*one machine, not paper, cxl/],
  ['stress --goal slowdown --budget 2', /^mxtlab: --budget: .*give 3 or more/],
  ['stress --policy paper,none', /^mxtlab: a search takes one policy/],
  ['tune --set stall.start=0.92,0.93', /^mxtlab: a search takes one policy, but 2 were given/],
])('refuses %s', (words, message) => {
  expect(mxtlab(folder, words)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
