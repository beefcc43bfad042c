import { thinTimeline } from '@mxtlab/report';
import { RESULT_FORMAT_VERSION, type RunResult } from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { policyUsesPlugin } from '../execution/run-request.js';
import { causeOf, type Failure, toolFailure } from '../failure.js';
import { readRun, type RunAddress } from './saved-run.js';

/** Over all runs: more than a report has room for, and under 100 MB of memory. */
const MOST_SAMPLES = 400_000;
const FEWEST_SAMPLES_EACH = 16;

/** These keep their last moments, and as many again of policies from plug-ins. */
const MOST_WHOLE_DEATHS = 100;

/** The runs for the tables and the report, with timelines thinned if there are very many. */
export function readResults(
  addresses: readonly RunAddress[],
): TE.TaskEither<Failure, readonly RunResult[]> {
  const most = Math.max(FEWEST_SAMPLES_EACH, Math.floor(MOST_SAMPLES / addresses.length));
  const wholeDeaths = { builtIn: 0, plugin: 0 };
  function thinned(run: RunResult): RunResult {
    const { lastMoments, ...rest } = run;
    const kind = lastMoments && policyUsesPlugin(run.scenario) ? 'plugin' : 'builtIn';
    if (lastMoments && wholeDeaths[kind]++ < MOST_WHOLE_DEATHS) return run;
    return { ...rest, timeline: thinTimeline(run.timeline, most) };
  }
  return pipe(
    addresses,
    TE.traverseSeqArray((address) => TE.map(thinned)(readRun(address))),
  );
}

/** The runs in full as one JSON document, a line each. It can be longer than any string. */
export async function* resultsJson(addresses: readonly RunAddress[]): AsyncIterable<string> {
  yield `{"formatVersion":${RESULT_FORMAT_VERSION},"runs":[`;
  for (const [position, address] of addresses.entries()) {
    const run = await readRun(address)();
    if (E.isLeft(run)) throw new Error(run.left.message);
    yield `${position > 0 ? ',' : ''}\n${JSON.stringify(run.right)}`;
  }
  yield '\n]}\n';
}

export const printResultsJson = (addresses: readonly RunAddress[]): TE.TaskEither<Failure, void> =>
  TE.tryCatch(
    async () => {
      for await (const text of resultsJson(addresses)) {
        await new Promise((written) => process.stdout.write(text, written));
      }
    },
    (thrown) => toolFailure(causeOf(thrown)),
  );
