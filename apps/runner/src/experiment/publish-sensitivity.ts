import {
  renderSensitivity,
  renderSensitivityText,
  sensitivityTable,
  sensitivityVerdict,
  toCsv,
} from '@mxtlab/report';
import type { RunResult } from '@mxtlab/simulator';
import { readSensitivity, type SensitivityDesign } from '@mxtlab/studies';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Failure } from '../failure.js';
import { print, printJson, tell } from '../terminal.js';
import type { OutputFlags } from './flags.js';
import { writeOutput } from './out-folder.js';

const FORMAT_VERSION = 1;

/** The names differ from `compare`'s, so that both can use one folder. */
export function publishSensitivity(
  design: SensitivityDesign,
  runs: readonly RunResult[],
  { out, json }: OutputFlags,
): TE.TaskEither<Failure, void> {
  const study = readSensitivity(design, runs);
  const document = { formatVersion: FORMAT_VERSION, verdict: sensitivityVerdict(study), ...study };
  return pipe(
    writeOutput(out, 'sensitivity.json', `${JSON.stringify(document)}\n`),
    TE.flatMap(() => writeOutput(out, 'sensitivity.csv', toCsv(sensitivityTable(study)))),
    TE.flatMap(() => writeOutput(out, 'sensitivity.html', renderSensitivity(study))),
    TE.map((report) => {
      if (!json) return print(`${renderSensitivityText(study)}\nReport: ${report}`);
      printJson(document);
      tell(`Report: ${report}`);
    }),
  );
}
