import { scenarioOf, tune as search, type TuneFindings } from '@mxtlab/studies';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Command } from '../command.js';
import { modelOnly } from '../execution/guests.js';
import { type Experiment, experimentOf, loadExperiment } from '../experiment/load-experiment.js';
import { prepareFolder, writeOutput } from '../experiment/out-folder.js';
import type { ScenarioFlags } from '../flags.js';
import { mapPath, rebased } from '../scenario/paths.js';
import { daemonVerdict, describeDaemonTuning } from '../search/describe-daemon-tuning.js';
import { checkVerdict, describeTuning } from '../search/describe-tuning.js';
import { scenarioText } from '../search/scenario-text.js';
import { searching } from '../search/searching.js';
import { print, printJson } from '../terminal.js';

const FORMAT_VERSION = 1;
const DEFAULTS = { workloads: ['flip', 'hot-set', 'neighbour'] };

interface Options extends ScenarioFlags {
  readonly budget: number;
  readonly stressBudget: number;
  readonly check?: readonly string[];
  readonly only?: readonly string[];
  readonly goal?: 'memory' | 'speed';
  readonly maxSlowdown?: number;
  readonly jobs?: number;
  readonly out: string;
  readonly json?: boolean;
}

/** The policy decides the default workloads, so it is loaded first, without what is set on them. */
function loadSubject(file: string | undefined, options: Options) {
  const set = options.set?.filter((setting) => !/^\s*workloads?\./i.test(setting));
  return async () => {
    const first = await loadExperiment(file, { ...options, set }, DEFAULTS)();
    const hasDaemon = E.isRight(first) && first.right.runs.some((run) => run.strategies.daemon);
    return loadExperiment(file, options, hasDaemon ? {} : DEFAULTS)();
  };
}

/** For the progress bar: the policy as given and its rivals, each on two new seeds and under stress. */
function mostChecks(runs: Experiment['runs'], { check, stressBudget }: Options): number {
  const distinct = (key: 'machine' | 'workload') => new Set(runs.map((run) => run[key])).size;
  const seeds = 2 * distinct('machine');
  if (!runs[0]!.strategies.daemon) return 5 * (seeds * (check?.length ?? 3) + stressBudget);
  const isGuarded = runs.some(({ scenario }) => parseFloat(Object(scenario.machine).physical) > 0);
  return (
    3 * seeds * (check?.length ?? 2 * distinct('workload')) + (isGuarded ? 2 * stressBudget : 0)
  );
}

function findSettings({ runs }: Experiment, options: Options) {
  const { budget, stressBudget, only, goal, maxSlowdown, jobs } = options;
  const { folder } = runs[0]!;
  const scenario = scenarioOf(runs);
  const check = options.check?.map((name) => mapPath(name, (path) => rebased(path, folder)));
  return pipe(
    // The workloads to check on may be files, which must be loaded too.
    experimentOf({ ...scenario, workloads: [...scenario.workloads!, ...(check ?? [])] }, folder),
    TE.flatMap((loaded) =>
      searching(loaded, { jobs, mostRuns: budget + mostChecks(runs, options) }, (host) =>
        search(scenario, { ...host, budget, stressBudget, check, only, goal, maxSlowdown }),
      ),
    ),
  );
}

function answer(findings: TuneFindings, path: string, json = false): void {
  const { runs, goal, front, given, winners, scenario } = findings;
  const text = () => (goal ? describeDaemonTuning(findings, goal) : describeTuning(findings));
  if (json)
    printJson({ formatVersion: FORMAT_VERSION, runs, goal, front, given, winners, scenario });
  else print(`${text()}\n\nTo compare them: mxtlab compare ${path}`);
}

export const tune: Command<Options> = ([file], options) =>
  pipe(
    loadSubject(file, options),
    TE.tapEither(modelOnly('tune')),
    TE.tap(() => prepareFolder(options.out)),
    TE.bindTo('experiment'),
    TE.bind('findings', ({ experiment }) => findSettings(experiment, options)),
    TE.bind('path', ({ experiment, findings: { scenario, goal, given, winners } }) => {
      const folders = { from: experiment.runs[0]!.folder, to: options.out };
      const verdicts = [given, ...winners].map((each) =>
        goal ? daemonVerdict(each, goal) : checkVerdict(each),
      );
      const text = scenarioText(scenario, verdicts, folders);
      return writeOutput(options.out, 'tuned.yaml', text);
    }),
    TE.map(({ findings, path }) => answer(findings, path, options.json)),
  );
