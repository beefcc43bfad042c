import { mxt, paperGeometry } from '@mxtlab/compressor';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, statfsSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { accepted, pathOf } from '../files.fixture.js';
import { readProcess } from '../live/read-process.js';
import { doubtsOf } from '../recording/doubts.js';
import { readRecording } from '../recording/read-recording.js';
import { compiled } from './programs.fixture.js';
import { recordProcess } from './recorder.js';

/** Sizes below are in the program's own "MiB", of this many bytes. Its stack and libraries add under 8. */
const UNIT = 2 ** 15;
const program = compiled('situations', `-DMiB=${UNIT}`);
const sanitized = compiled('situations', `-DMiB=${UNIT}`, '-fsanitize=address');
const TMPFS = 0x01021994;
/** CAP_SYS_ADMIN, which opens the shared memory behind a mapping. */
const isAdmin = () =>
  Boolean(
    (parseInt(/^CapEff:\s*\w*(\w{8})/m.exec(readFileSync('/proc/self/status', 'latin1'))[1], 16) >>
      21) &
    1,
  );

const about = (units) => expect.toSatisfy((value) => value >= units && value < units + 8);
const unitsIn = (runs) => (runs.reduce((sum, run) => sum + run.at(-1), 0) * 4096) / UNIT;

async function started(name, path = program) {
  const child = spawn(path, [name, '600', '/dev/shm'], { detached: true });
  onTestFinished(() => void process.kill(-child.pid, 'SIGKILL'));
  await once(child.stdout, 'data');
  child.stdout.resume();
  return child;
}

async function analyzed({ pid }) {
  return accepted(
    readProcess(pid, async ({ pieces, warnings }) => {
      const own = [...pieces].filter(({ region }) => !region.mappedFile);
      return { units: own.reduce((sum, { bytes }) => sum + bytes.length, 0) / UNIT, warnings };
    }),
  );
}

/** Records until the samples so far are `enough`, however slow the machine is. */
async function recorded({ pid }, enough = (samples) => samples.length > 1, more = {}) {
  const [file, stop] = [pathOf(`${pid}.rec`), new AbortController()];
  const recording = recordProcess({
    ...{ file, codec: mxt, geometry: paperGeometry, intervalSeconds: 0.03, method: 'referenced' },
    ...{ start: TE.right({ pid, program: 'situations' }), signal: stop.signal, warn() {}, ...more },
  });
  const ended = accepted(recording);
  await vi.waitUntil(
    async () => {
      const text = (() => {
        try {
          return gunzipSync(readFileSync(file)).toString();
        } catch {
          return '';
        }
      })();
      return enough(text.trim().split('\n').slice(1).map(JSON.parse));
    },
    { timeout: 60_000, interval: 20 },
  );
  stop.abort();
  const summary = await ended;
  const read = await accepted(readRecording(file));
  const files = unitsIn(read.samples.flatMap((sample) => sample.files));
  const units = summary.peakBytes / UNIT - files;
  return { ...read, summary, units, doubts: doubtsOf(read), last: read.samples.at(-1) };
}

const cpuIn = (samples) => samples.reduce((sum, { cpuSeconds }) => sum + cpuSeconds, 0);

describe.runIf(program)('a live process', () => {
  it.each([
    ['plain', 128],
    ['mapped-thrice', 64],
    ['unmapped-memfd', 129],
    ...(statfsSync('/dev/shm').type === TMPFS ? [['tmpfs', 64]] : []),
  ])('is as large for record as for analyze: %s', async (name, units) => {
    const child = await started(name);
    const [live, { units: peak, doubts }] = [await analyzed(child), await recorded(child)];
    expect([live.units, peak]).toEqual([about(units), about(units)]);
    expect(doubts.some(({ kind }) => kind === 'reads-unseen')).toBe(name === 'unmapped-memfd');
  });

  it('holds what a child filled, or says that it may', async () => {
    const child = await started('filled-by-a-child');
    const [live, { units, doubts }] = [await analyzed(child), await recorded(child)];
    const unseen = doubts.find(({ kind }) => kind === 'memory-unseen')?.bytes ?? 0;
    expect(units + unseen / UNIT).toEqual(about(128));
    if (isAdmin()) expect([live.units, units]).toEqual([about(128), about(128)]);
    else expect(live.warnings).toEqual([expect.stringContaining('could not be read')]);
  });

  it('has its locked pages marked', async () => {
    const child = await started('locked');
    expect((await analyzed(child)).warnings).toEqual([expect.stringContaining('is locked')]);
    expect(unitsIn((await recorded(child)).last.locked)).toBeGreaterThan(128);
  });

  it('has its lazily freed pages marked, or left out', async () => {
    const child = await started('lazily-freed');
    // Linux marks them in batches, of which the last may wait.
    const lazy = unitsIn((await recorded(child)).last.lazy);
    expect([lazy + 7, (await analyzed(child)).units]).toEqual([about(128), about(16)]);
  });

  it('uses once what four workers share', async () => {
    const isSeen = ({ processes, watchedSeconds }) => processes === 5 && watchedSeconds > 0.01;
    const { samples } = await recorded(
      await started('workers'),
      (all) => all.filter(isSeen).length > 2,
    );
    const used = samples
      .filter(isSeen)
      .map(({ used }) => Math.max(...used.map(([, counts]) => unitsIn(counts.map((it) => [it])))));
    // Summed over the workers it would be 64.
    expect(used.sort((a, b) => a - b)[used.length >> 1]).toSatisfy((it) => it > 12 && it < 32);
  });

  it('is given the time of children that come and go, whose use is said to be unseen', async () => {
    const { doubts } = await recorded(
      await started('child-per-request'),
      (all) => cpuIn(all) > 0.2,
      {
        intervalSeconds: 0.2,
      },
    );
    expect(doubts.map(({ kind }) => kind)).toContain('work-unseen');
  });

  it('is known to have had a peak that no sample saw', async () => {
    const child = await started('brief-peak');
    let isOver = false;
    const { doubts, summary } = await recorded(child, (samples) => {
      if (samples.length > 0 && child.stdin.writable) {
        child.stdout.once('data', () => (isOver = true));
        child.stdin.end('.');
      }
      return isOver;
    });
    const unseen = doubts.find(({ kind }) => kind === 'memory-unseen')?.bytes ?? 0;
    // Its libraries take about 40, and the kernel's counters lag by up to 64 pages for each CPU.
    expect((summary.peakBytes + unseen) / UNIT).toBeGreaterThan(216);
    expect((await analyzed(child)).warnings).toEqual([expect.stringContaining('at its peak')]);
  });

  it.runIf(sanitized)('is read whole beside terabytes that it has only reserved', async () => {
    const child = await started('plain', sanitized);
    const [live, { units, doubts }] = [await analyzed(child), await recorded(child)];
    const status = readFileSync(`/proc/${child.pid}/smaps_rollup`, 'latin1');
    const anonymous = (1024 * /^Anonymous:\s*(\d+)/m.exec(status)[1]) / UNIT;
    expect(units).toEqual(about(anonymous - 1));
    expect(live.units).toSatisfy((it) => it > 128 && it <= anonymous + 1);
    expect(doubts.map(({ kind }) => kind)).not.toContain('memory-unseen');
  });

  it('is recorded with the others of its cgroup, and of those below that', async () => {
    const [one, other] = [await started('plain'), await started('mapped-thrice')];
    mkdirSync(pathOf('service/inner'), { recursive: true });
    writeFileSync(pathOf('service/cgroup.procs'), `${one.pid}\n${process.pid}\n`);
    writeFileSync(pathOf('service/inner/cgroup.procs'), `${other.pid}\n`);
    const { units, last } = await recorded(one, undefined, { cgroup: pathOf('service') });
    expect([last.processes, units]).toEqual([2, expect.toSatisfy((it) => it >= 192 && it < 208)]);
  });
});
