import { findSlowdown, scenarioOf, stress as search } from '@mxtlab/studies';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Command } from '../command.js';
import { modelOnly } from '../execution/guests.js';
import { type Experiment, loadExperiment } from '../experiment/load-experiment.js';
import { prepareFolder, writeOutput } from '../experiment/out-folder.js';
import { badInput, type Failure, requirementNotMet } from '../failure.js';
import type { ScenarioFlags } from '../flags.js';
import { scenarioText } from '../search/scenario-text.js';
import { searching } from '../search/searching.js';
import {
  safetyAnswer,
  type SavedCase,
  slowdownAnswer,
  type StressAnswer,
} from '../search/stress-answer.js';
import { quote } from '../slurm/scripts.js';
import { print, printJson } from '../terminal.js';
import { wrapped } from '../wrap.js';

const FORMAT_VERSION = 1;

interface Options extends ScenarioFlags {
  readonly goal: 'safety' | 'slowdown';
  readonly baseline?: readonly string[];
  readonly budget: number;
  readonly jobs?: number;
  readonly out: string;
  readonly json?: boolean;
  readonly require?: 'safe';
}

function find(experiment: Experiment, options: Options): TE.TaskEither<Failure, StressAnswer> {
  const { goal, baseline: baselines, budget, jobs } = options;
  if (baselines && goal !== 'slowdown')
    return TE.left(badInput('--baseline needs --goal slowdown'));
  const scenario = scenarioOf(experiment.runs);
  const limits = { jobs, mostRuns: budget };
  return goal === 'slowdown'
    ? pipe(
        searching(experiment, limits, (host) =>
          findSlowdown(scenario, { ...host, budget, baselines }),
        ),
        TE.map(slowdownAnswer),
      )
    : pipe(
        searching(experiment, limits, (host) => search(scenario, { ...host, budget })),
        TE.map((findings) => safetyAnswer(findings, budget)),
      );
}

/** Writes the case, and gives what to say of it. */
const save = (from: string, to: string) => (found: SavedCase) =>
  pipe(
    writeOutput(
      to,
      found.file,
      scenarioText(found.scenario ?? found.result.scenario, found.lines, { from, to }),
    ),
    TE.map((path) => {
      const policies = quote(
        [found.baseline, found.result.policy].map((name) => name?.replaceAll(',', '\\,')).join(),
      );
      const replay = found.baseline
        ? `compare ${quote(path)}${found.scenario ? '' : ` --policy ${policies}`}`
        : `run ${quote(path)}`;
      return [
        wrapped('', found.lines[0]!),
        wrapped('', found.lines.slice(1).join(' ')),
        `To replay it: mxtlab ${replay}`,
      ];
    }),
  );

export const stress: Command<Options> = ([file], options) =>
  pipe(
    loadExperiment(file, options),
    TE.tapEither(modelOnly('stress')),
    TE.tap(() => prepareFolder(options.out)),
    TE.bindTo('experiment'),
    TE.bind('answer', ({ experiment }) => find(experiment, options)),
    TE.bind('said', ({ experiment, answer }) =>
      TE.traverseSeqArray(save(experiment.runs[0]!.folder, options.out))(answer.cases),
    ),
    TE.flatMap(({ experiment, answer: { counts, closing, fields }, said }) => {
      const { goal, budget } = options;
      const blocks = [...said.flat(), ...closing.map((line) => wrapped('', line))];
      if (options.json) printJson({ formatVersion: FORMAT_VERSION, goal, budget, ...fields });
      else print(blocks.join('\n\n'));
      if (!options.require || counts.failures === 0) return TE.right(undefined);
      const outcome = counts.outcomes.exhausted ? 'exhausted' : 'livelock';
      const { policy } = experiment.runs[0]!;
      return TE.left(requirementNotMet(`--require safe: ${policy} ended a run as ${outcome}`));
    }),
  );
