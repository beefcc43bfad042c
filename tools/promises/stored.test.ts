// The second promise: what a release stored opens whole. The model may be corrected, so no figure
// of a fresh run is held to a stored one.
import { mxt, paperGeometry } from '@mxtlab/compressor';
import { LinePool, seededRandom } from '@mxtlab/workloads';
import { openWorkload } from '@mxtlab/workloads/files';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { beforeEach, describe, expect, it } from 'vitest';
import { root } from '../release/workspaces.js';
import { SOME_RUNS_FAILED } from './freeze-stored.js';
import { releases } from './releases.js';
import { labelOf, scenarioLabels } from './scenario-labels.js';
import { UserProject } from './user-project.js';

const read = (...path) => readFileSync(join(...path), 'utf8');
const readJson = (...path) => JSON.parse(read(...path));
const columnsOf = (folder) => read(folder, 'summary.csv').split(/\r?\n/)[0].split(',');

/** What a recording holds, by the manual's account of the format alone. */
function decodeRecording(file) {
  const [, ...samples] = gunzipSync(readFileSync(file))
    .toString()
    .trim()
    .split('\n')
    .map(JSON.parse);
  const { endSeconds } = samples.pop();
  const sizes = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdef';
  const writes = samples
    .flatMap(({ written }) => written)
    .flatMap(([page, codes]) => [...codes].map((code, at) => ({ line: 4 * page + at, code })))
    .filter(({ code }) => code !== '.')
    .map(({ line, code }) => ({ line, bytes: 32 * (sizes.indexOf(code) + 1) }));
  return { endSeconds, writes, freed: samples.flatMap(({ freed }) => freed) };
}

describe.each(releases())('what $name stored', ({ folder }) => {
  const stored = join(folder, 'stored');
  const { runs } = readJson(stored, 'out/results.json');
  let project;
  beforeEach(() => {
    project = new UserProject(root);
    cpSync(stored, project.at('stored'), { recursive: true });
    return () => project.remove();
  });

  it.each(Object.entries(readJson(stored, 'scenario-labels.json')))(
    'has a scenario %s that gives the same matrix',
    (file, labels) => expect(scenarioLabels(project, file)).toEqual(labels),
  );

  it('has shards that merge into the same runs, and a report of them', () => {
    project.mxtlab('stored', 'merge out --out merged', SOME_RUNS_FAILED);
    const merged = project.at('stored/merged');
    expect(readJson(merged, 'results.json').runs).toMatchObject(runs);
    expect(columnsOf(merged)).toEqual(expect.arrayContaining(columnsOf(join(stored, 'out'))));
    for (const file of ['report.html', 'summary.md', 'summary.csv']) {
      const shown = read(merged, file).replaceAll(/<script.*?<\/script>/gs, '');
      expect(shown, file).not.toMatch(/\bNaN\b|\bundefined\b/);
      for (const { policy } of runs) expect(shown, file).toContain(policy);
    }
  });

  it("has shards that resume, where another build's runs are kept and done again", () => {
    for (const words of [
      'compare study.yaml --shard 1/2',
      'compare study.yaml --shard 2/2',
      'merge out',
    ]) {
      project.mxtlab('stored', `${words} --out out`, SOME_RUNS_FAILED);
    }
    const out = project.at('stored/out');
    const saved = readdirSync(join(stored, 'out/saved-runs'));
    const builds = new Set(
      [out, join(stored, 'out')].map((it) => readJson(it, 'shard-1-of-2.json').code),
    );
    expect(readdirSync(join(out, 'saved-runs'))).toHaveLength(builds.size * saved.length);
    for (const file of saved) {
      expect(read(out, 'saved-runs', file)).toBe(read(stored, 'out/saved-runs', file));
    }
    // A file that mxtlab did not know for its own would get a numbered neighbour.
    expect(readdirSync(out).filter((file) => /\.2\./.test(file))).toEqual([]);
    const summarize = (run) => [labelOf(run), run.outcome === 'failed'];
    expect(readJson(out, 'results.json').runs.map(summarize)).toEqual(runs.map(summarize));
  });

  const results = [readJson(stored, 'run.json'), ...runs.filter(({ seed }) => seed === 2)];
  it.each(results)('has a result of $policy on $workload that runs again', (result) => {
    writeFileSync(project.at('stored/again.json'), JSON.stringify(result));
    const status = result.outcome === 'failed' ? SOME_RUNS_FAILED : 0;
    const again = JSON.parse(project.mxtlab('stored', 'run again.json --json', status));
    expect(labelOf(again)).toBe(labelOf(result));
    expect(again.scenario).toMatchObject(result.scenario);
    for (const part of [(run) => run, (run) => run.summary, (run) => run.timeline[0] ?? {}]) {
      expect(Object.keys(part(again))).toEqual(expect.arrayContaining(Object.keys(part(result))));
    }
  });

  it('has a recording whose every write, free and second is replayed', async () => {
    const file = join(stored, 'program.rec');
    const pool = new LinePool(mxt, paperGeometry, seededRandom(1));
    const { right: workload, left } = await openWorkload(`recording:${file}`)();
    expect(left).toBeUndefined();
    // On so fast a CPU the writes take no time, and the sleeps add up to the recording's length.
    const machine = { realBytes: 2 ** 30, physicalBytes: 2 ** 29, lineBytes: 1024, cpuSpeed: 1e9 };
    const values = { scale: 1, share: 0.88, copies: 1, reads: 'none' };
    const { programs } = workload.plan(values, { ...machine, pool, random: seededRandom(1) });

    const [writes, freed] = [[], []];
    let seconds = 0;
    for (const step of programs[0].steps) {
      if (step.kind === 'sleep') seconds += step.seconds;
      if (step.kind === 'free') freed.push([step.page, step.pages]);
      for (let at = 0; step.kind === 'access' && at < step.count; at++) {
        writes.push({ line: step.lines[at], bytes: pool.compressedBytesOf(step.contents[at]) });
      }
    }

    const recorded = decodeRecording(file);
    expect(recorded.freed).not.toEqual([]);
    expect(freed).toEqual(recorded.freed);
    expect(seconds).toBeCloseTo(recorded.endSeconds, 6);
    expect(writes.map(({ line }) => line)).toEqual(recorded.writes.map(({ line }) => line));
    // Sizes are kept to a thirty-second of a line.
    const isOff = ({ bytes }, at) => Math.abs(bytes - recorded.writes[at].bytes) >= 32;
    expect(writes.filter(isOff)).toEqual([]);
  });
});
