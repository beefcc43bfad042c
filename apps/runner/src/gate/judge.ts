import { escapeMarkdown } from '@mxtlab/report';
import type { RunResult } from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { pipe } from 'fp-ts/lib/function.js';
import { writeFile } from 'node:fs/promises';
import { fullName } from '../execution/run-name.js';
import {
  badInput,
  causeOf,
  describeRunFailure,
  type Failure,
  requirementNotMet,
  toolFailure,
} from '../failure.js';
import { tell } from '../terminal.js';
import { type Finding, findingsOf, type Gate } from './gate.js';
import { junitXml } from './junit.js';
import { endingOf } from './regressions.js';
import { storeRuns } from './store.js';

const MOST_NAMED = 10;

/** One thing that the runs were held to, and those that fell short. */
interface Check {
  readonly heading: string;
  readonly lines: readonly string[];
}

function checkOf(heading: string, all: readonly string[]): Check {
  const more = all.length > MOST_NAMED ? [`and ${all.length - MOST_NAMED} more`] : [];
  return { heading, lines: [...all.slice(0, MOST_NAMED), ...more] };
}

const checkText = ({ heading, lines }: Check): string => [heading, ...lines].join('\n  ');

/** A stack is shown once, however many runs share it. */
function failuresOf(runs: readonly RunResult[]): Check {
  const stacks = new Set<string | undefined>();
  const lines = runs.flatMap((run) => {
    if (!run.failure) return [];
    const { stack, ...brief } = run.failure;
    const failure = stacks.has(stack) ? brief : run.failure;
    stacks.add(stack);
    return `${fullName(run)}: ${describeRunFailure(failure)}`;
  });
  return checkOf(`${lines.length} of ${runs.length} runs failed`, lines);
}

/** With these flags a command says what it checked even if all is well, as the runs alone do not show it. */
const isSpeltOut = ({ stored, judge }: Gate): boolean =>
  stored !== undefined || judge !== undefined;

/** What `--require` and `--against` found, met or not. */
function checksOf(runs: readonly RunResult[], gate: Gate): Check[] {
  const judged = findingsOf(runs, gate).filter(({ isJudged }) => isJudged);
  const compared = judged.filter(({ isNew }) => !isNew);
  const named = (all: readonly Finding[], faultOf: (finding: Finding) => string) =>
    all.flatMap((it) => (faultOf(it) ? `${fullName(it.run)}: ${faultOf(it)}` : []));
  const unsafe = named(judged, ({ isUnsafe, run }) => (isUnsafe ? endingOf(run) : ''));
  const worse = named(compared, ({ regressions }) => regressions.join('; '));
  const lacked = judged.length - compared.length;
  const against =
    `--against ${gate.against}: ${worse.length} of ${compared.length} runs are worse` +
    (lacked > 0
      ? ` (it lacks ${lacked} more, such as ${fullName(judged.find((it) => it.isNew)!.run)})`
      : '');
  return [
    ...(gate.require
      ? [
          checkOf(
            `--require safe: ${unsafe.length} of ${judged.length} runs did not complete`,
            unsafe,
          ),
        ]
      : []),
    ...(gate.stored ? [checkOf(against, worse)] : []),
  ];
}

/**
 * The exit status that the runs earn, once all is written. A failed run outranks the `refusal` of
 * a whole comparison, which outranks the gate.
 */
export function judge(
  runs: readonly RunResult[],
  gate: Gate,
  refusal?: string,
): E.Either<Failure, void> {
  const failed = failuresOf(runs);
  if (failed.lines.length > 0) return E.left(toolFailure(checkText(failed)));
  if (refusal !== undefined) return E.left(badInput(refusal));
  const unmet = checksOf(runs, gate).filter(({ lines }) => lines.length > 0);
  return unmet.length === 0
    ? E.right(undefined)
    : E.left(requirementNotMet(unmet.map(checkText).join('\n')));
}

function writeJunit(runs: readonly RunResult[], gate: Gate): TE.TaskEither<Failure, void> {
  const { junit } = gate;
  if (junit === undefined) return TE.right(undefined);
  const cases = findingsOf(runs, gate).map(({ run, isJudged, isUnsafe, regressions }) => ({
    run,
    ending: endingOf(run),
    faults: isUnsafe && regressions.length === 0 ? [endingOf(run)] : regressions,
    isSkipped: !isJudged,
  }));
  return TE.tryCatch(
    () => writeFile(junit, junitXml(cases)),
    (thrown) => toolFailure(`cannot write ${junit}: ${causeOf(thrown)}`),
  );
}

const checkMarkdown = ({ heading, lines }: Check): string =>
  `${lines.length > 0 ? '**Not met:**' : 'Met:'} ${escapeMarkdown(heading)}\n\n` +
  lines
    .map((line, at) => `- ${escapeMarkdown(line)}\n${at === lines.length - 1 ? '\n' : ''}`)
    .join('');

/** For the top of the summary. */
export const checksMarkdown = (runs: readonly RunResult[], gate: Gate): string =>
  isSpeltOut(gate) ? checksOf(runs, gate).map(checkMarkdown).join('') : '';

/** Ends a command's work on these runs: says what they met, and fails for what they did not. */
export const passJudgement = (
  runs: readonly RunResult[],
  gate: Gate,
  refusal?: string,
): TE.TaskEither<Failure, void> =>
  pipe(
    writeJunit(runs, gate),
    TE.tapIO(() => () => {
      const met = checksOf(runs, gate).filter(({ lines }) => lines.length === 0);
      if (isSpeltOut(gate)) met.forEach(({ heading }) => tell(heading));
    }),
    TE.flatMapEither(() => judge(runs, gate, refusal)),
    TE.flatMap(() =>
      gate.store === undefined ? TE.right(undefined) : storeRuns(gate.store, runs),
    ),
  );
