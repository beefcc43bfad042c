import type { Reproduction } from '@mxtlab/report';
import type { RunResult } from '@mxtlab/simulator';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Bench } from './bench.js';
import { figure, percent, statement } from './claims.js';
import { inMiB, markOf, mean, ratioOf } from './readings.js';

const levels = [
  { text: 'paper: 2.4, running', value: 2.4 },
  { text: 'paper: 1.5, after', value: 1.5 },
];

function ratiosOf(run: RunResult) {
  const during = (from: string, to: string) =>
    [...run.timeline, ...run.marks]
      .filter(({ seconds }) => seconds >= (markOf(run, from)?.seconds ?? Infinity))
      .filter(({ seconds }) => seconds <= (markOf(run, to)?.seconds ?? -Infinity))
      .map((sample) => ratioOf(sample)!);
  return {
    lowestAtStart: Math.min(...during('unzip', 'simulate')),
    steady: mean(during('simulate', 'end')),
    final: run.outcome === 'completed' ? ratioOf(run.timeline.at(-1))! : NaN,
  };
}

/** Section 4.2 of the paper. `control` is the same run with an archive that compresses well. */
function compare(run: RunResult, control: RunResult): Reproduction {
  const [ours, without] = [ratiosOf(run), ratiosOf(control)];
  const startSeconds = markOf(run, 'unzip')?.seconds ?? 0;
  const end = markOf(run, 'end');
  const falls = ({ steady, final }: typeof ours) => final < 0.9 * steady;
  return {
    title: 'Figure 4: logic simulation',
    method:
      "This is the paper's long chip simulation, which unpacks an archive and then computes, under " +
      "the paper's policy. The ratio is real memory divided by physical memory. The times and sizes " +
      "are inputs. The program's data was calibrated to the paper's physical size, and the archive's " +
      "size to its final ratio. The paper believes that the archive in the file cache causes the ratio's " +
      'dip at the start and its fall at the end, so a second run makes the archive compressible.',
    claims: [
      figure('input', 'starts (s)', 2300, startSeconds, percent(5), 0),
      figure('input', 'ends (s)', 8250, end?.seconds, percent(5), 0),
      figure(
        'input',
        'file cache before (MiB)',
        40,
        inMiB(markOf(run, 'unzip')?.fileCacheBytes),
        percent(5),
      ),
      figure('input', 'file cache after (MiB)', 160, inMiB(end?.fileCacheBytes), percent(5)),
      figure('input', 'real (MiB)', 750, inMiB(end?.realBytes), percent(5)),
      figure('calibrated', 'physical (MiB)', 310, inMiB(end?.physicalBytes), percent(5)),
      figure('calibrated', 'ratio while it runs', 2.4, ours.steady, percent(5), 2),
      figure('calibrated', 'ratio after it exits', 1.5, ours.final, percent(5), 2),
      statement('input', 'ratio dips at the start', ours.lowestAtStart < 0.95 * ours.steady),
      statement(
        'input',
        'the archive causes the fall',
        falls(ours) && without.final >= without.steady,
      ),
      statement(
        'input',
        'no control ever acts',
        run.outcome === 'completed' && !run.summary.policyActed,
      ),
    ],
    tables: [
      {
        title: 'Compression ratio, by the content of the archive',
        columns: [
          { heading: 'archive' },
          ...['lowest at the start', 'while it runs', 'after it exits'].map((heading) => ({
            heading,
            decimals: 2,
          })),
        ],
        rows: Object.entries({ incompressible: ours, compressible: without }).map(([name, it]) => [
          name,
          ...[it.lowestAtStart, it.steady, it.final].map((ratio) =>
            Number.isFinite(ratio) ? ratio : null,
          ),
        ]),
      },
    ],
    drawings: [
      { kind: 'ratio', run, levels },
      { kind: 'ratio', run, levels, zoom: [startSeconds - 10, startSeconds + 50] },
    ],
  };
}

/** About as compressible as the rest of the simulator's memory. */
const CONTROL_RANDOM_SHARE = 0.15;

export const logicSim = (bench: Bench) =>
  pipe(
    [{}, { archiveRandom: CONTROL_RANDOM_SHARE }],
    TE.traverseSeqArray((values) => bench.run({ workload: { name: 'logic-sim', ...values } })),
    TE.map(([run, control]) => compare(run!, control!)),
  );
