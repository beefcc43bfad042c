import {
  type Capacity,
  capacityVerdict,
  curveTable,
  renderCapacity,
  renderCapacityFigure,
  renderCapacityText,
  toCsv,
} from '@mxtlab/report';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { confirming } from '../capacity/confirming.js';
import { findCapacity } from '../capacity/find-capacity.js';
import { loadSubject } from '../capacity/load-subject.js';
import type { Command } from '../command.js';
import { modelOnly } from '../execution/guests.js';
import type { OutputFlags } from '../experiment/flags.js';
import { prepareFolder, writeOutput } from '../experiment/out-folder.js';
import type { Failure } from '../failure.js';
import type { ScenarioFlags } from '../flags.js';
import { print, printJson, tell } from '../terminal.js';

const FORMAT_VERSION = 1;

interface Options extends ScenarioFlags, OutputFlags {
  readonly slowdown: number;
  readonly sample?: number;
  readonly input?: readonly string[];
  readonly confirm?: string;
  readonly jobs?: number;
}

function publish(study: Capacity, { out, json }: OutputFlags): TE.TaskEither<Failure, void> {
  const document = { formatVersion: FORMAT_VERSION, verdict: capacityVerdict(study), ...study };
  return pipe(
    writeOutput(out, 'capacity.json', `${JSON.stringify(document)}\n`),
    TE.flatMap(() => writeOutput(out, 'capacity.csv', toCsv(curveTable(study)))),
    TE.flatMap(() => writeOutput(out, 'capacity.svg', renderCapacityFigure(study))),
    TE.flatMap(() => writeOutput(out, 'capacity.html', renderCapacity(study))),
    TE.map((report) => {
      if (!json) return print(`${renderCapacityText(study)}\nReport: ${report}`);
      printJson(document);
      tell(`Report: ${report}`);
    }),
  );
}

export const capacity: Command<Options> = ([file], flags) => {
  const { slowdown, sample, input, jobs, out } = flags;
  const inputs = input?.filter((key) => key !== 'none');
  return pipe(
    loadSubject(file, flags),
    TE.tapEither(modelOnly('capacity')),
    TE.tap(() => prepareFolder(out)),
    TE.flatMap((subject) => {
      const confirm = flags.confirm === undefined ? undefined : confirming(flags.confirm, subject);
      const { held, hasDefaultPolicies } = subject;
      const options = { slowdown, sample, inputs, held, hasDefaultPolicies, jobs, confirm };
      return findCapacity(subject, options);
    }),
    TE.flatMap((study) => publish(study, flags)),
  );
};
