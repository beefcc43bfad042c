import {
  compareRuns,
  comparisonTable,
  machineRefusal,
  renderBriefText,
  renderMarkdown,
  renderReport,
  renderText,
  toCsv,
} from '@mxtlab/report';
import type { RunResult } from '@mxtlab/simulator';
import type { SensitivityDesign } from '@mxtlab/studies';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Failure } from '../failure.js';
import { print, tell } from '../terminal.js';
import type { OutputFlags } from './flags.js';
import { judge } from './judge.js';
import { prepareFolder, writeOutput } from './out-folder.js';
import { publishSensitivity } from './publish-sensitivity.js';
import { printResultsJson, readResults, resultsJson } from './results.js';
import type { RunAddress } from './saved-run.js';

type Addresses = readonly RunAddress[];

/** Gives the report's path. */
const writeFiles = (out: string, addresses: Addresses, runs: readonly RunResult[]) =>
  pipe(
    writeOutput(out, 'results.json', resultsJson(addresses)),
    TE.flatMap(() => writeOutput(out, 'summary.csv', toCsv(comparisonTable(compareRuns(runs))))),
    TE.flatMap(() => writeOutput(out, 'summary.md', renderMarkdown(runs))),
    TE.flatMap(() => writeOutput(out, 'report.html', renderReport(runs))),
  );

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
  TE.flatMap(writeFiles(flags.out, addresses, runs), (report) =>
    announce(addresses, flags, `Report: ${report}`, () =>
      flags.brief ? renderBriefText(runs) : `${renderText(runs)}\n`,
    ),
  );

/**
 * Turns saved runs into an experiment's files and its answer. A whole experiment and the merge of
 * its shards both end here, so their bytes are the same.
 */
export const publish = (
  addresses: Addresses,
  flags: OutputFlags,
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
    TE.flatMapEither((runs) =>
      judge(runs, flags, sensitivity ? undefined : machineRefusal(compareRuns(runs))),
    ),
  );
