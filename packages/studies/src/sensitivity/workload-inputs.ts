import type { InputValue } from '@mxtlab/report';
import type { PlannedRun, UncertainInput } from '@mxtlab/simulator';
import { assumedParameters } from '@mxtlab/simulator/engine';
import { distinct } from '../distinct.js';
import type { Resolved } from '../scenario-of.js';

export type Values = Readonly<Record<string, InputValue>>;

const PREFIX = 'workload.';

/** The value of an input that the workloads set differently, each keeping its own. */
const AS_GIVEN = 'as given';

export const isOfWorkload = (key: string): boolean => key.startsWith(PREFIX);

/** The assumed parameters of a scenario's workloads. Those of one name are one input. */
export class WorkloadInputs {
  private readonly byLabel: ReadonlyMap<string, readonly UncertainInput[]>;

  constructor(runs: readonly PlannedRun[]) {
    this.byLabel = new Map(runs.map((run) => [run.workload, assumedParameters(run)]));
  }

  get all(): UncertainInput[] {
    const parameters = [...this.byLabel.values()].flat();
    return distinct(parameters.map(({ key }) => key)).map((key) => {
      const namesakes = parameters.filter((each) => each.key === key);
      const given = distinct(namesakes.map(({ value }) => value));
      const range = distinct(namesakes.flatMap((each) => each.range));
      const input = { key: PREFIX + key, role: 'assumed' as const };
      return given.length === 1
        ? { ...input, value: given[0]!, range }
        : { ...input, value: AS_GIVEN, range: [AS_GIVEN, ...range] };
    });
  }

  /** A workload takes only the values in its own range, since a namesake may mean something else. */
  changed(workloads: Resolved['workloads'], values: Values): Resolved['workloads'] {
    return workloads.map((entry) => {
      const taken = this.byLabel.get(entry.label)!.flatMap(({ key, range }) => {
        const value = values[PREFIX + key];
        return value !== undefined && range.includes(value) ? [[key, value] as const] : [];
      });
      return { ...entry, ...Object.fromEntries(taken) };
    });
  }
}
