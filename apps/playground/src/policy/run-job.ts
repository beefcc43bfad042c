import {
  builtIns,
  decodeScenario,
  describeProblem,
  extendRegistry,
  planRuns,
  type Problem,
  type Registry,
  runPlanned,
} from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Conditions } from '../experiment/choices.js';
import type { Answer, Job } from '../experiment/job.js';
import { POLICY_PATH, scenarioOf } from '../experiment/scenario.js';
import { compile } from './compile.js';
import { evaluate } from './evaluate.js';
import { endlessLoop, failedRun, refusedExport, thrownAtLoad } from './faults.js';
import { Tracker } from './tracker.js';
import { unknownField } from './unknown-field.js';

const plan = (conditions: Conditions, policy: string, registry: Registry) =>
  pipe(
    decodeScenario(scenarioOf(conditions, [policy])),
    E.flatMap((scenario) => planRuns(scenario, registry)),
  );

function runPaper(conditions: Conditions): Answer {
  const runs = plan(conditions, 'paper', builtIns);
  if (E.isLeft(runs)) return { fault: { message: describeProblem(runs.left) } };
  return { run: runPlanned(runs.right[0]!) };
}

async function runFile(conditions: Conditions, text: string, code: string, tracker: Tracker) {
  let exports: object;
  try {
    exports = await evaluate(code, tracker);
  } catch (thrown) {
    return { fault: thrownAtLoad(thrown, tracker) };
  }
  const runs = pipe(
    extendRegistry(builtIns, exports, POLICY_PATH),
    E.flatMap((registry) => plan(conditions, POLICY_PATH, registry)),
    E.filterOrElse(
      (all) => all.length === 1,
      (all): Problem => ({
        place: { source: POLICY_PATH, path: [] },
        message: `its lists of values make ${all.length} policies, and the playground runs one`,
      }),
    ),
  );
  if (E.isLeft(runs)) return { fault: refusedExport(runs.left, { text, exports }, tracker) };
  const run = runPlanned(runs.right[0]!, { heartbeat: tracker.heartbeat });
  return run.failure ? { fault: failedRun(run.failure, tracker) } : { run };
}

/** Takes the steps that `mxtlab compare` takes for one run, and so gives the same result. */
export async function runJob(
  { conditions, policy }: Job,
  clockSeconds?: () => number,
): Promise<Answer> {
  if (policy === undefined) return runPaper(conditions);
  const compiled = compile(policy);
  if (E.isLeft(compiled)) return { fault: compiled.left };
  const tracker = new Tracker(compiled.right.literals, clockSeconds);
  const answer = await runFile(conditions, policy, compiled.right.code, tracker);
  if (tracker.endlessLine !== undefined) return { fault: endlessLoop(tracker) };
  const warning = unknownField(compiled.right.code);
  return warning && answer.run ? { run: answer.run, warning } : answer;
}
