import type { RunResult } from '@mxtlab/simulator';
import { describeRunFailure } from '../failure.js';
import { printable } from '../terminal.js';

export const JUNIT_OPENING = '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="mxtlab"';

export interface TestCase {
  readonly run: RunResult;
  /** How it ended. */
  readonly ending: string;
  readonly faults: readonly string[];
  readonly isSkipped: boolean;
}

/** XML cannot hold most control characters, a lone surrogate or the last two code points of a plane. */
const escaped = (text: string): string =>
  printable(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"\n\t]/g, (found) => `&#${found.charCodeAt(0)};`);

const attributes = (all: Readonly<Record<string, string | number>>): string =>
  Object.entries(all)
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`)
    .join('');

const kindOf = ({ run, faults, isSkipped }: TestCase) =>
  run.failure ? 'error' : faults.length > 0 ? 'failure' : isSkipped ? 'skipped' : undefined;

function caseOf(testCase: TestCase): string {
  const { run, ending, faults } = testCase;
  const kind = kindOf(testCase);
  const engine = run.engine === 'linux' ? ', on Linux' : '';
  const own = attributes({
    classname: run.policy,
    name: `${run.workload} on ${run.machine}, seed ${run.seed}${engine}`,
    time: run.summary.seconds.toFixed(3),
  });
  const text = run.failure
    ? describeRunFailure(run.failure)
    : faults.join('; ') || 'it is not judged';
  const message = attributes({ message: text.split('\n')[0]! });
  return [
    `    <testcase${own}>`,
    ...(kind ? [`      <${kind}${message}>${escaped(text)}</${kind}>`] : []),
    `      <system-out>${escaped(ending)}</system-out>`,
    '    </testcase>',
  ].join('\n');
}

/** A case for each run. Its `time` is the simulated one, so that the same runs give the same file. */
export function junitXml(cases: readonly TestCase[]): string {
  const count = (kind: ReturnType<typeof kindOf>) =>
    cases.filter((it) => kindOf(it) === kind).length;
  const totals = { tests: cases.length, failures: count('failure'), errors: count('error') };
  return [
    `${JUNIT_OPENING}${attributes(totals)}>`,
    `  <testsuite${attributes({ name: 'mxtlab', ...totals, skipped: count('skipped') })}>`,
    ...cases.map(caseOf),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
