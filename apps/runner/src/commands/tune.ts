import { scenarioOf, tune as search, type TuneFindings } from '@mxtlab/studies';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Command } from '../command.js';
import { modelOnly } from '../execution/guests.js';
import { type Experiment, experimentOf, loadExperiment } from '../experiment/load-experiment.js';
import { prepareFolder, writeOutput } from '../experiment/out-folder.js';
import type { ScenarioFlags } from '../flags.js';
import { mapPath, rebased } from '../scenario/paths.js';
import { checkVerdict, describeTuning } from '../search/describe-tuning.js';
import { scenarioText } from '../search/scenario-text.js';
import { searching } from '../search/searching.js';
import { print, printJson } from '../terminal.js';

const FORMAT_VERSION = 1;
const DEFAULTS = { workloads: ['flip', 'hot-set', 'neighbour'] };

/** For the progress bar: the policy as given and up to four winners, each on two new seeds. */
const CHECKS = { policies: 5, seeds: 2, workloads: 3 };

interface Options extends ScenarioFlags {
  readonly budget: number;
  readonly stressBudget: number;
  readonly check?: readonly string[];
  readonly only?: readonly string[];
  readonly jobs?: number;
  readonly out: string;
  readonly json?: boolean;
}

function findSettings({ runs }: Experiment, options: Options) {
  const { budget, stressBudget, only, jobs } = options;
  const { folder } = runs[0]!;
  const scenario = scenarioOf(runs);
  const check = options.check?.map((name) => mapPath(name, (path) => rebased(path, folder)));
  const heldOut = scenario.machines!.length * (check?.length ?? CHECKS.workloads) * CHECKS.seeds;
  const mostRuns = budget + CHECKS.policies * (heldOut + stressBudget);
  return pipe(
    // The workloads to check on may be files, which must be loaded too.
    experimentOf({ ...scenario, workloads: [...scenario.workloads!, ...(check ?? [])] }, folder),
    TE.flatMap((loaded) =>
      searching(loaded, { jobs, mostRuns }, (host) =>
        search(scenario, { ...host, budget, stressBudget, check, only }),
      ),
    ),
  );
}

function answer(findings: TuneFindings, path: string, json = false): void {
  const { runs, front, given, winners, scenario } = findings;
  if (json) printJson({ formatVersion: FORMAT_VERSION, runs, front, given, winners, scenario });
  else print(`${describeTuning(findings)}\n\nTo compare them: mxtlab compare ${path}`);
}

export const tune: Command<Options> = ([file], options) =>
  pipe(
    loadExperiment(file, options, DEFAULTS),
    TE.tapEither(modelOnly('tune')),
    TE.tap(() => prepareFolder(options.out)),
    TE.bindTo('experiment'),
    TE.bind('findings', ({ experiment }) => findSettings(experiment, options)),
    TE.bind('path', ({ experiment, findings: { scenario, given, winners } }) => {
      const folders = { from: experiment.runs[0]!.folder, to: options.out };
      const text = scenarioText(scenario, [given, ...winners].map(checkVerdict), folders);
      return writeOutput(options.out, 'tuned.yaml', text);
    }),
    TE.map(({ findings, path }) => answer(findings, path, options.json)),
  );
