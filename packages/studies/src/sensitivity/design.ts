import type { InputValue } from '@mxtlab/report';
import { type Scenario, type UncertainInput, uncertainInputs } from '@mxtlab/simulator';
import { type Random, seededRandom } from '@mxtlab/workloads';
import { type Bench, refuse, type StudyOptions } from '../bench.js';
import { distinct } from '../distinct.js';
import { type Resolved, resolved } from '../scenario-of.js';
import { isOfWorkload, type Values, WorkloadInputs } from './workload-inputs.js';

export interface SensitivityOptions extends StudyOptions {
  /** The keys to vary, such as `swap.bandwidth` or `workload.visit`. Default: every uncertain one. */
  readonly inputs?: readonly string[];
  /**
   * Whether the workloads' assumed parameters are among them. Default: true for `sensitivity`, and
   * false for `planSensitivity`, whose host must otherwise run the plan's `further` scenarios too.
   */
  readonly workloadInputs?: boolean;
  /** How many machines have their inputs varied together. Default: 12. */
  readonly samples?: number;
}

/** Which machine of a study stands for what, by their labels. It is plain JSON. */
export interface SensitivityDesign {
  readonly machine: string;
  readonly inputs: readonly {
    readonly key: string;
    readonly role: UncertainInput['role'];
    readonly given: InputValue;
    readonly points: readonly { readonly value: InputValue; readonly machine: string }[];
  }[];
  readonly together: readonly { readonly values: Values; readonly machine: string }[];
  readonly notes: readonly string[];
}

export interface SensitivityPlan {
  /** Every run of the workloads as given. */
  readonly scenario: Scenario;
  /** The rest of the study's runs: a scenario for each machine whose workloads are varied. */
  readonly further?: readonly Scenario[];
  readonly design: SensitivityDesign;
}

type MachineEntry = Resolved['machines'][number];

function changed(machine: MachineEntry, label: string, values: Values): MachineEntry {
  const entry: Record<string, unknown> = { ...machine };
  for (const [key, value] of Object.entries(values)) {
    if (isOfWorkload(key)) continue;
    const [outer, inner] = key.split('.') as [string, string?];
    entry[outer] = inner === undefined ? value : { ...(entry[outer] as object), [inner]: value };
  }
  return { ...entry, label };
}

function chosen(all: readonly UncertainInput[], names?: readonly string[]) {
  const keys = all.map(({ key }) => key);
  const asked = names?.map((name) => {
    const key = keys.find(
      (each) => each.toLowerCase() === name.toLowerCase().replace(/^machine\./, ''),
    );
    return (
      key ?? refuse('input', `"${name}" is no uncertain input; choose from ${keys.join(', ')}`)
    );
  });
  return all.filter(({ key }) => asked?.includes(key) ?? true);
}

/** A Latin hypercube: each input takes each of its values about equally often. */
function hypercube(inputs: readonly UncertainInput[], samples: number, random: Random): Values[] {
  const columns = inputs.map(({ range }) => {
    const first = Math.floor(random() * range.length);
    return Array.from({ length: samples }, (_, row) => ({
      value: range[(first + row) % range.length]!,
      order: random(),
    })).sort((a, b) => a.order - b.order);
  });
  const rows = Array.from({ length: samples }, (_, row) =>
    Object.fromEntries(inputs.map(({ key }, column) => [key, columns[column]![row]!.value])),
  );
  return distinct(rows);
}

export function designStudy(
  scenario: Scenario,
  options: SensitivityOptions,
  bench: Bench,
): SensitivityPlan {
  const { samples = 12 } = options;
  if (!Number.isInteger(samples) || samples < 0) refuse('samples', 'give a whole number');
  const runs = bench.plan(scenario);
  const given = resolved(runs);
  const [base, ...others] = given.machines as [MachineEntry, ...MachineEntry[]];
  if (others.length > 0) {
    const labels = given.machines.map(({ label }) => label).join(', ');
    refuse('machine', `sensitivity varies one machine, not ${labels}; set one value for each key`);
  }

  const hasBaseline = given.policies.some(({ label }) => label === 'paper');
  const policies = hasBaseline ? given.policies : ['paper', ...given.policies];
  const ofWorkloads = new WorkloadInputs(runs);
  const machines = [base];
  const further: Scenario[] = [];
  const impossible: string[] = [];
  /** Gives the label if the machine can be built. */
  function add(label: string, values: Values): string[] {
    const machine = changed(base, label === base.label ? `${label} (varied)` : label, values);
    const workloads = ofWorkloads.changed(given.workloads, values);
    const alone = { ...given, machines: [machine], workloads };
    if (!bench.accepts(alone)) {
      impossible.push(label);
      return [];
    }
    if (Object.keys(values).some(isOfWorkload)) further.push({ ...alone, policies });
    else machines.push(machine);
    return [machine.label];
  }

  const all = [...uncertainInputs(runs[0]!), ...(options.workloadInputs ? ofWorkloads.all : [])];
  const varied = chosen(all, options.inputs);
  const inputs = varied.map(({ key, role, value: own, range }) => ({
    key,
    role,
    given: own,
    points: range.flatMap((value) =>
      (value === own ? [base.label] : add(`${key}=${value}`, { [key]: value })).map((machine) => ({
        value,
        machine,
      })),
    ),
  }));
  const possible = varied.map((input, at) => ({
    ...input,
    range: inputs[at]!.points.map(({ value }) => value),
  }));
  const random = seededRandom(runs[0]!.seed, 'sensitivity');
  const together = hypercube(possible, varied.length > 1 ? samples : 0, random).flatMap(
    (values, row) => add(`together ${row + 1}`, values).map((machine) => ({ values, machine })),
  );

  const notes =
    impossible.length > 0
      ? [`Left out, as no such machine can be built: ${impossible.join(', ')}.`]
      : [];
  const whole = { ...given, machines, policies };
  bench.plan(whole);
  const design = { machine: base.label, inputs, together, notes };
  return { scenario: whole, ...(further.length > 0 && { further }), design };
}
