import { composeWorkload } from '@mxtlab/workloads';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { decodeAt } from '../decoding/field.js';
import { unknownName } from '../decoding/names.js';
import { type Checked, type Located, refuse } from '../decoding/problem.js';
import type { RunSetup } from '../engine/setup.js';
import { lookUp, writeName } from '../registry/look-up.js';
import type { Registry } from '../registry/registry.js';
import { commandIn, commandWorkload } from './command.js';
import { areProcesses, composedProcesses } from './composed.js';
import type { DecodedScenario, WorkloadEntry } from './decode-scenario.js';
import { distinct, type Variant } from './labels.js';
import { crossed, expandEach } from './matrix.js';
import {
  checkOverridesUsed,
  declares,
  decodeSettings,
  departures,
  keyOf,
  withDefaults,
  writeValues,
} from '../registry/settings.js';

export type WorkloadVariant = Variant<RunSetup['workload']>;

export const processesOf = ({ others = [] }: WorkloadEntry): Located<unknown> | undefined =>
  others.find((each) => keyOf(each).toLowerCase() === 'processes' && areProcesses(each.value));

function composed(entry: WorkloadEntry, given: Located<unknown>): Checked<WorkloadVariant[]> {
  const stray = entry.others!.find((each) => each !== given);
  if (stray) return refuse(stray.place, unknownName('key', keyOf(stray), ['label', 'processes']));
  return pipe(
    decodeAt(composedProcesses, given),
    E.filterOrElse(
      (processes) => processes.some(({ background }) => !background),
      () => ({
        place: given.place,
        message: 'every process is in the background, so the run would end at once',
      }),
    ),
    E.map((processes) => {
      const chosen = entry.label ?? entry.name;
      const label = chosen ?? 'composed';
      const value = { workload: composeWorkload(label, processes), values: {} };
      const written = { processes: composedProcesses.encode(processes) };
      return [{ label, labelled: chosen !== undefined, place: entry.place, value, written }];
    }),
  );
}

function command(entry: WorkloadEntry, text: string): Checked<WorkloadVariant[]> {
  const { label, place, others: [stray] = [] } = entry;
  if (stray) return refuse(stray.place, unknownName('key', keyOf(stray), ['label', 'name']));
  if (text === '') return refuse(place, 'the command is empty; write it as in command:./app');
  if (text.includes('\0')) return refuse(place, 'a command cannot hold the character NUL');
  const workload = commandWorkload(text);
  const { name } = workload;
  const value = { workload, values: {} };
  return E.right([
    { label: label ?? name, labelled: label !== undefined, place, value, written: { name } },
  ]);
}

function named(
  entry: WorkloadEntry,
  scenario: DecodedScenario,
  registry: Registry,
): Checked<WorkloadVariant[]> {
  const { label, place, others = [] } = entry;
  if (!entry.name && !entry.plugin && !entry.inline) {
    return refuse(
      place,
      'a workload needs a "name" or "processes"; a file is image:PATH, with no space',
    );
  }
  return pipe(
    E.Do,
    E.bind('found', () => lookUp(registry, 'workload', entry)),
    E.bind('own', ({ found }) => decodeSettings(found.item, others)),
    E.bind('set', ({ found: { item } }) =>
      decodeSettings(
        item,
        scenario.set.workload.filter((each) => declares(item.parameters, each)),
      ),
    ),
    E.bind('picks', ({ own, set }) => crossed({ ...own, ...set }, place)),
    E.map(({ found, own, picks }) =>
      picks.map((picked) => {
        const { parameters } = found.item;
        const values = withDefaults(parameters, picked);
        const notes = departures(parameters, values, label === undefined ? {} : own);
        return {
          label: [label ?? found.name, ...notes].join(' '),
          labelled: label !== undefined,
          place,
          value: { workload: found.item, values },
          written: { ...writeName(found), ...writeValues(parameters, values) },
        };
      }),
    ),
  );
}

export const resolveWorkloads = (
  scenario: DecodedScenario,
  registry: Registry,
  usual: string,
): Checked<readonly WorkloadVariant[]> =>
  pipe(
    expandEach(
      scenario.workloads ?? [{ name: usual, place: scenario.place }],
      scenario.place,
      (entry) => {
        const processes = processesOf(entry);
        if (processes) return composed(entry, processes);
        const text = commandIn(entry.name);
        return text === undefined ? named(entry, scenario, registry) : command(entry, text);
      },
    ),
    E.tap((variants) =>
      checkOverridesUsed(
        scenario.set.workload,
        variants.map(({ value }) => value.workload),
      ),
    ),
    E.flatMap(distinct),
  );
