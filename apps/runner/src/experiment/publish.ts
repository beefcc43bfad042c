import {
  compareRuns,
  comparisonTable,
  machineRefusal,
  renderBriefText,
  renderFigures,
  renderLatex,
  renderMarkdown,
  renderReport,
  renderText,
  toCsv,
} from '@mxtlab/report';
import type { RunResult } from '@mxtlab/simulator';
import type { SensitivityDesign } from '@mxtlab/studies';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { join } from 'node:path';
import type { Failure } from '../failure.js';
import { checkGateApplies, type Gate } from '../gate/gate.js';
import { checksMarkdown, passJudgement } from '../gate/judge.js';
import { print, tell } from '../terminal.js';
import type { OutputFlags } from './flags.js';
import { prepareFolder, writeOutput } from './out-folder.js';
import { publishSensitivity } from './publish-sensitivity.js';
import { printResultsJson, readResults, resultsJson } from './results.js';
import type { RunAddress } from './saved-run.js';

type Addresses = readonly RunAddress[];

const writeFigures = (folder: string, runs: readonly RunResult[]) =>
  TE.flatMap(prepareFolder(folder), () =>
    TE.traverseSeqArray(([name, svg]: [string, string]) => writeOutput(folder, name, svg))(
      Object.entries(renderFigures(runs)),
    ),
  );

/** Gives the report's path. */
const writeFiles = (
  addresses: Addresses,
  runs: readonly RunResult[],
  flags: OutputFlags & Gate,
) => {
  const { out } = flags;
  return pipe(
    writeOutput(out, 'results.json', resultsJson(addresses)),
    TE.flatMap(() => writeOutput(out, 'summary.csv', toCsv(comparisonTable(compareRuns(runs))))),
    TE.flatMap(() =>
      writeOutput(out, 'summary.md', checksMarkdown(runs, flags) + renderMarkdown(runs)),
    ),
    TE.flatMap(() => writeOutput(out, 'summary.tex', renderLatex(runs))),
    TE.flatMap(() => (flags.figures ? writeFigures(join(out, 'figures'), runs) : TE.right([]))),
    TE.flatMap(() => writeOutput(out, 'report.html', renderReport(runs))),
  );
};

/** Prints the runs as JSON or else `text`, then the `closing` line. */
export const announce = (
  addresses: Addresses,
  { json }: OutputFlags,
  closing: string,
  text: () => string = () => '',
): TE.TaskEither<Failure, void> =>
  json
    ? TE.map(() => tell(closing))(printResultsJson(addresses))
    : TE.fromIO(() => print(text() + closing));

const publishComparison = (addresses: Addresses, runs: readonly RunResult[], flags: OutputFlags) =>
  TE.flatMap(writeFiles(addresses, runs, flags), (report) =>
    announce(
      addresses,
      flags,
      `Report: ${report}`,
      () => `${(flags.brief ? renderBriefText : renderText)(runs)}\n`,
    ),
  );

/**
 * Turns saved runs into an experiment's files and its answer. A whole experiment and the merge of
 * its shards both end here, so their bytes are the same.
 */
export const publish = (
  addresses: Addresses,
  flags: OutputFlags & Gate,
  sensitivity?: SensitivityDesign,
): TE.TaskEither<Failure, void> =>
  pipe(
    readResults(addresses),
    TE.tap(() => prepareFolder(flags.out)),
    TE.tap((runs) =>
      sensitivity
        ? publishSensitivity(sensitivity, runs, flags)
        : publishComparison(addresses, runs, flags),
    ),
    TE.tapEither((runs) => checkGateApplies(flags, runs)),
    TE.flatMap((runs) =>
      passJudgement(runs, flags, sensitivity ? undefined : machineRefusal(compareRuns(runs))),
    ),
  );
