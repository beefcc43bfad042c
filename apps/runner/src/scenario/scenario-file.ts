import { describeProblem, RESULT_FORMAT_VERSION } from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as J from 'fp-ts/lib/Json.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import * as t from 'io-ts';
import { badInput, type Failure } from '../failure.js';
import { parseYaml } from './parse-yaml.js';
import { readText } from './read-text.js';
import type { Source } from './source.js';

const MAX_SCENARIO_MEBIBYTES = 1;
const MAX_RESULT_MEBIBYTES = 64;

const hasScenario = t.type({ scenario: t.UnknownRecord });
const versioned = t.type({ formatVersion: t.number });
const comparison = t.type({ runs: t.array(hasScenario) });
const stressed = t.type({ worst: hasScenario });

/** The scenario inside what `run`, `compare` or `stress` printed, if that is what `text` is. */
function fromResult(file: string, text: string): E.Either<Failure, Source> | undefined {
  const result: unknown = E.toUnion(J.parse(text.replace(/^#.*/gm, '')));
  if (!versioned.is(result)) return undefined;
  const runs = comparison.is(result)
    ? result.runs
    : [stressed.is(result) ? result.worst : result].filter(hasScenario.is);
  if (runs.length === 0) return undefined;
  if (result.formatVersion > RESULT_FORMAT_VERSION) {
    const cause = `this result has format ${result.formatVersion}, and this mxtlab reads up to`;
    return E.left(badInput(`${file}: ${cause} ${RESULT_FORMAT_VERSION}; upgrade mxtlab`));
  }
  if (runs.length > 1) {
    const fix = 'save the "scenario" of one of them as a file, and give that';
    return E.left(badInput(`${file}: these are the results of ${runs.length} runs; ${fix}`));
  }
  return E.right({ name: file, value: runs[0]!.scenario });
}

function fromScenario(file: string, text: string): E.Either<Failure, Source> {
  if (text.length > MAX_SCENARIO_MEBIBYTES * 2 ** 20) {
    return E.left(badInput(`${file}: a scenario may be at most ${MAX_SCENARIO_MEBIBYTES} MiB`));
  }
  // Text copied from a web page is spaced with no-break spaces, which YAML takes for letters.
  const spaced = text.replace(/(?<=^|[:,-])[ \u00a0]+/gm, (gap) => ' '.repeat(gap.length));
  return pipe(
    parseYaml(file, spaced),
    E.filterOrElse(
      ({ value }) => value !== null,
      () => badInput(`${file}: the file is empty; "mxtlab init" writes a scenario to start from`),
    ),
    E.map(({ value, locate }) => ({
      name: file,
      value,
      explain: (problem) => `${locate(problem.place.path)}: ${describeProblem(problem)}`,
    })),
  );
}

/** Reads a scenario in YAML or JSON, or the scenario of a result. */
export const readScenarioFile = (file: string): TE.TaskEither<Failure, Source> =>
  pipe(
    readText(file, MAX_RESULT_MEBIBYTES),
    TE.flatMapEither((text) => fromResult(file, text) ?? fromScenario(file, text)),
  );
