import { describeProblem, type Failure, type Problem } from '@mxtlab/simulator';
import type { Fault } from '../experiment/job.js';
import { POLICY_FILE, POLICY_PATH } from '../experiment/scenario.js';
import { isMxtlabExport } from './mxtlab-module.js';
import { LOOP_SECONDS, type Tracker } from './tracker.js';

const FRAME = new RegExp(`[ (@]${POLICY_FILE.replace('.', '\\.')}:(\\d+):\\d+\\)?$`, 'm');

/** An error is at its innermost frame in the policy. Any other fault is at the last return or throw. */
function lineOf(stack: string | undefined, tracker: Tracker): number | undefined {
  if (stack === undefined) return tracker.lastExitLine;
  const line = FRAME.exec(stack)?.[1];
  return line === undefined ? undefined : Number(line);
}

export const endlessLoop = ({ endlessLine }: Tracker): Fault => ({
  message: `This loop was stopped, because it had not ended after ${LOOP_SECONDS} s. Simulated time stands still while your code runs, so a strategy cannot wait for a change. It must return, and it is called again at the next poll.`,
  line: endlessLine,
});

function withImportAdvice(message: string): string {
  const name = /^(\w+) is not defined$/.exec(message)?.[1];
  return name && isMxtlabExport(name)
    ? `${message}. Add this line at the top: import { ${name} } from 'mxtlab';`
    : message;
}

export const thrownAtLoad = (thrown: unknown, tracker: Tracker): Fault => ({
  message: `The file threw an error as it was loaded: ${thrown instanceof Error ? withImportAdvice(thrown.message) : String(thrown)}`,
  line: lineOf(thrown instanceof Error ? thrown.stack : undefined, tracker),
});

export const failedRun = (failure: Failure, tracker: Tracker): Fault => ({
  message: `The ${failure.source} failed at ${Number(failure.seconds.toFixed(3))} s of simulated time: ${failure.message}`,
  line: lineOf(failure.stack, tracker),
});

/** A file with no export lacks it at its last definition, or else at its end. */
function exportLine(text: string, name = 'default'): number {
  const lines = text.split('\n');
  const exported = lines.filter((line) => /^\s*(export\b|module\.exports\b)/.test(line));
  const found = exported.find((line) => line.includes(name)) ?? exported[0];
  if (found !== undefined) return lines.indexOf(found) + 1;
  const defined = lines.findLastIndex((line) => /\bdefine(Policy|Strategy)\(/.test(line));
  return defined < 0 ? text.trimEnd().split('\n').length : defined + 1;
}

/** The simulator refused what the file exports. */
export function refusedExport(
  problem: Problem,
  file: { readonly text: string; readonly exports: object },
  tracker: Tracker,
): Fault {
  if (Object.keys(file.exports).length === 0) {
    // The simulator's own advice is to run a command.
    return {
      message:
        'The file exports no policy. Put "export default" before its definePolicy(…) or defineStrategy(…), or start from an example.',
      line: exportLine(file.text),
    };
  }
  const { source, path } = problem.place;
  const [head, ...within] = source === POLICY_PATH ? path : [];
  // A place starts with the name of an export, or with the name that its policy declares.
  const [key] =
    Object.entries(file.exports).find(([key, value]) => [key, value?.name].includes(head)) ?? [];
  const line = head && key ? tracker.lineOf(file.exports, [key, ...within]) : undefined;
  return {
    message: `The policy was refused: ${describeProblem({ ...problem, place: { source, path: within } })}`,
    line: line ?? exportLine(file.text, head),
  };
}
