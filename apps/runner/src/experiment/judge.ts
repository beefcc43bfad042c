import type { RunResult } from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import {
  badInput,
  describeRunFailure,
  type Failure,
  requirementNotMet,
  toolFailure,
} from '../failure.js';
import type { OutputFlags } from './flags.js';

const MOST_NAMED = 10;

function describe(run: RunResult) {
  const { policy, workload, machine, seed, outcome, failure, summary, command } = run;
  const status = command?.status ? ` with status ${command.status}` : '';
  const engine = run.engine === 'linux' ? 'engine linux, ' : '';
  const ending = failure
    ? describeRunFailure(failure)
    : `${outcome}${status} at ${summary.seconds.toFixed(3)} s`;
  return `${policy} on ${workload} (${engine}machine ${machine}, seed ${seed}): ${ending}`;
}

function listing(heading: string, runs: readonly RunResult[]): string {
  const more = runs.length > MOST_NAMED ? [`and ${runs.length - MOST_NAMED} more`] : [];
  return [heading, ...runs.slice(0, MOST_NAMED).map(describe), ...more].join('\n  ');
}

/**
 * The exit status that the runs earn, once all is written. A failed run outranks the `refusal` of
 * a whole comparison, which outranks `--require`.
 */
export function judge(
  runs: readonly RunResult[],
  flags: Pick<OutputFlags, 'require'>,
  refusal?: string,
): E.Either<Failure, void> {
  const failed = runs.filter(({ outcome }) => outcome === 'failed');
  if (failed.length > 0) {
    return E.left(toolFailure(listing(`${failed.length} of ${runs.length} runs failed`, failed)));
  }
  if (refusal !== undefined) return E.left(badInput(refusal));
  const unsafe = runs.filter(({ outcome, command }) => outcome !== 'completed' || command?.status);
  if (flags.require !== 'safe' || unsafe.length === 0) return E.right(undefined);
  const heading = `--require safe: ${unsafe.length} of ${runs.length} runs did not complete`;
  return E.left(requirementNotMet(listing(heading, unsafe)));
}
