import {
  type DecodedScenario,
  decodeScenario,
  missingReferences,
  overlayScenario,
  type PlannedRun,
  planRuns,
  type Registry,
  type Problem,
} from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { resolve } from 'node:path';
import { runNamer } from '../execution/run-name.js';
import { partsOf, type RunRequest } from '../execution/run-request.js';
import { type Failure, importFailure } from '../failure.js';
import type { ScenarioFlags } from '../flags.js';
import {
  type Loaded,
  loadRegistry,
  openFiles,
  withBundledRecordings,
} from '../plugins/load-registry.js';
import { flagSources } from '../scenario/flag-sources.js';
import { folderOf } from '../scenario/scenario-folder.js';
import { refusal, type Source } from '../scenario/source.js';
import { reportInputs } from '../watch/inputs.js';
import { probeOnce } from '../workers/probe-once.js';
import { blameLayers } from './blame.js';
import { guestInputs } from './guest-inputs.js';

export interface Experiment {
  /** Ordered by engine, then machine, workload, policy and seed. */
  readonly runs: readonly RunRequest[];
  /** Those of every run. */
  readonly inputFiles: readonly string[];
  /** Some run executes a user's code, which might hang. */
  readonly hasPlugins: boolean;
  /** The built-ins, and all that was loaded for these runs. */
  readonly registry: Registry;
}

function toExperiment(
  planned: readonly PlannedRun[],
  { inputs, registry }: Loaded,
  folder: string,
): Experiment {
  const nameOf = runNamer(planned);
  const runs = planned.map(({ setup, ...run }): RunRequest => {
    const used = partsOf(run.scenario).flatMap(
      ({ name, plugin }) => inputs.get((plugin ?? name)!) ?? [],
    );
    const ofGuest = run.engine === 'linux' ? guestInputs(setup, folder) : [];
    reportInputs(ofGuest);
    const inputFiles = [...new Set([...used.flatMap(({ files }) => files), ...ofGuest])];
    const loadFailure = used.find(({ failure }) => failure)?.failure;
    return { ...run, name: nameOf(run), folder, inputFiles, ...(loadFailure && { loadFailure }) };
  });
  const loadedFiles = [...inputs.values()].flatMap(({ files }) => files);
  return {
    runs,
    registry,
    inputFiles: [...new Set([...loadedFiles, ...runs.flatMap(({ inputFiles }) => inputFiles)])],
    hasPlugins: runs.some((run) => partsOf(run.scenario).some(({ plugin }) => plugin)),
  };
}

interface Layered {
  readonly layers: readonly DecodedScenario[];
  /** The layers, each laid over those before it. */
  readonly scenario: DecodedScenario;
}

const plan =
  ({ layers, scenario }: Layered, loaded: Loaded, sources: readonly Source[]) =>
  async (): Promise<E.Either<Failure, readonly PlannedRun[]>> => {
    const misspelt = missingReferences(scenario, loaded.registry).some(
      (it) => it.kind === 'workload',
    );
    const registry = misspelt ? await withBundledRecordings(loaded.registry) : loaded.registry;
    const wouldDo = (rest: readonly DecodedScenario[]) =>
      E.isRight(planRuns(rest.reduce(overlayScenario), registry));
    const placed = (problem: Problem) =>
      problem.place === scenario.place ? blameLayers(problem, layers, wouldDo) : problem;
    const planned = pipe(
      planRuns(scenario, registry),
      E.mapLeft(placed),
      E.mapLeft(refusal(sources)),
    );
    // A plug-in that failed to load must be heard of even when no run can be pinned on it.
    const unreported = [...loaded.inputs].find(
      ([name, { failure }]) =>
        failure &&
        (E.isLeft(planned) ||
          !planned.right.some((run) => partsOf(run.scenario).some((it) => it.plugin === name))),
    )?.[1].failure;
    return unreported ? E.left(importFailure(unreported)) : planned;
  };

/** Each source is laid over those before it. */
function fromSources(
  sources: readonly Source[],
  folder: string,
): TE.TaskEither<Failure, Experiment> {
  const refuse = refusal(sources);
  return pipe(
    sources,
    E.traverseArray(({ name, value }) => decodeScenario(value, name)),
    E.bimap(refuse, (layers) => ({ layers, scenario: layers.reduce(overlayScenario) })),
    TE.fromEither,
    TE.bind('loaded', ({ scenario }) =>
      loadRegistry(scenario, { folder, refuse, probe: probeOnce }),
    ),
    TE.bind('planned', ({ loaded, ...layered }) => plan(layered, loaded, sources)),
    TE.tap(({ planned }) => TE.traverseSeqArray(openFiles)(planned)),
    TE.map(({ planned, loaded }) => toExperiment(planned, loaded, folder)),
  );
}

const readFile =
  (file: string): TE.TaskEither<Failure, Source> =>
  async () => {
    reportInputs([file]);
    return (await import('../scenario/scenario-file.js')).readScenarioFile(file)();
  };

/** The runs of a scenario file under the flags. `defaults` has keys for when neither gives them. */
export const loadExperiment = (
  file: string | undefined,
  flags: ScenarioFlags,
  defaults: object = {},
): TE.TaskEither<Failure, Experiment> =>
  pipe(
    file === undefined ? TE.right<Failure, Source | undefined>(undefined) : readFile(file),
    TE.flatMap((source) => {
      const folder = resolve(flags.base ?? (source ? folderOf(source) : '.'));
      const base = [{ name: 'scenario', value: defaults }, ...(source ? [source] : [])];
      return pipe(
        TE.fromEither(flagSources(flags, folder)),
        TE.flatMap((flagged) => fromSources([...base, ...flagged], folder)),
      );
    }),
  );

/** The runs of a scenario that was built in code, with paths relative to `folder`. */
export const experimentOf = (
  scenario: object,
  folder = process.cwd(),
): TE.TaskEither<Failure, Experiment> =>
  fromSources([{ name: 'scenario', value: scenario }], folder);
