import { policySlots } from '@mxtlab/policies';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { version } from '../../package.json';
import type { RunRequest } from '../execution/run-request.js';
import type { Failure } from '../failure.js';
import type { ScenarioFlags } from '../flags.js';
import { codeFiles } from './code-files.js';
import { digestOf } from './digest.js';
import { type Experiment, loadExperiment } from './load-experiment.js';
import { pinFile, type PinnedFile } from './pinned-file.js';

export interface MatrixFlags extends ScenarioFlags {
  readonly audit?: boolean;
}

export interface KeyedRun {
  readonly request: RunRequest;
  /** The digest of all that the result depends on. It is the same on every host. */
  readonly key: string;
  /** The code and the inputs that the key stands for. */
  readonly files: readonly PinnedFile[];
}

export interface Plan {
  readonly runs: readonly KeyedRun[];
  readonly audit: boolean;
  /** The digest of the keys. */
  readonly experiment: string;
  /** The digest of the version and the built code. */
  readonly code: string;
}

/** Slots are varied on `paper` alone: on its rival as well, each combination would run twice. */
function defaultsFor(flags: MatrixFlags, rival: string) {
  const setRoots = (flags.set ?? []).map((path) => /\w+/.exec(path)?.[0].toLowerCase());
  const varied = policySlots.some((slot) => flags[slot] !== undefined || setRoots.includes(slot));
  return varied || setRoots.includes('policy') ? {} : { policies: ['paper', rival] };
}

const digestsOf = (files: readonly PinnedFile[]) => files.map(({ digest }) => digest);

/** What a daemon saves and costs shows only beside a run without it. */
const withIdleRival = (flags: MatrixFlags): MatrixFlags =>
  flags.daemon?.length === 1 && !flags.policy
    ? { ...flags, daemon: ['idle', ...flags.daemon] }
    : flags;

/** The runs of a scenario under the flags. With neither naming a policy, `rival` meets `paper`. */
export const loadMatrix = (file: string | undefined, flags: MatrixFlags, rival = 'none') =>
  file === undefined
    ? loadExperiment(file, withIdleRival(flags), defaultsFor(flags, rival))
    : loadExperiment(file, flags);

export const planExperiment = (file: string | undefined, flags: MatrixFlags) =>
  TE.flatMap(loadMatrix(file, flags), (experiment) => withKeys(experiment, flags));

/** Gives each run its key. */
export const withKeys = (
  experiment: Experiment,
  flags: MatrixFlags,
): TE.TaskEither<Failure, Plan> =>
  pipe(
    TE.right(experiment),
    TE.bind('inputs', ({ inputFiles }) => TE.traverseSeqArray(pinFile)(inputFiles)),
    TE.bind('modules', () => TE.traverseSeqArray(pinFile)(codeFiles())),
    TE.map(({ runs: requests, inputs, modules }) => {
      const audit = flags.audit ?? false;
      const code = digestOf([version, digestsOf(modules)]);
      const byPath = new Map(inputs.map((input) => [input.path, input]));
      const runs = requests.map((request) => {
        const { name, folder, inputFiles, loadFailure, ...settings } = request;
        const own = inputFiles.map((path) => byPath.get(path)!);
        const key = digestOf([code, audit, digestsOf(own), settings]);
        return { request, key, files: own.length > 0 ? [...modules, ...own] : modules };
      });
      return { runs, audit, code, experiment: digestOf(runs.map(({ key }) => key)) };
    }),
  );
