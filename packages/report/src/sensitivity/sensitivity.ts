/** An input's value, as a scenario writes it. */
export type InputValue = string | number | boolean;

/** One policy on one machine, over the workloads and seeds. */
export interface SensitivityPoint {
  readonly policy: string;
  /** The geometric mean against `paper` on the same machine. `null` if a run of either died. */
  readonly speed: number | null;
  /** On the worst of the workloads that both completed. */
  readonly leastSpeed: number | null;
  /** How many of its runs did not complete. */
  readonly died: number;
  readonly runs: number;
  /** `null` on a machine with no controller. */
  readonly leastHeadroom: number | null;
  /** The geometric mean of its run times. `null` if a run died. */
  readonly seconds?: number | null;
  /**
   * For a policy with a daemon: the share of `paper`'s mean DRAM in use that it does without. `null`
   * if a run of either died.
   */
  readonly memorySaved?: number | null;
}

export interface SensitivityInput {
  /** A key under `machine`, such as `swap.bandwidth`, or a workload's, such as `workload.visit`. */
  readonly key: string;
  readonly role: 'assumed' | 'calibrated';
  /** What the scenario has. Where its workloads differ, it is `as given`. */
  readonly given: InputValue;
  /** Each policy at each value, the given one among them, with all other inputs as given. */
  readonly points: readonly (SensitivityPoint & { readonly value: InputValue })[];
}

/** Something that is true on the machine as given, and what makes it false. */
export interface SensitivityVerdict {
  readonly policy: string;
  readonly finding: 'completes' | 'dies' | 'faster' | 'level' | 'slower';
  readonly holds: boolean;
  /** The values of single inputs at which it is false. */
  readonly overturnedBy: readonly {
    readonly key: string;
    readonly values: readonly InputValue[];
  }[];
  /** On how many of the machines in `together` it is false. */
  readonly overturnedTogether: number;
}

/** The same for the memory that a policy with a daemon saves. */
export interface SavingVerdict extends Omit<SensitivityVerdict, 'finding'> {
  readonly finding: 'saves' | 'saves-little';
}

/** How far a comparison depends on the inputs that nobody has measured. */
export interface Sensitivity {
  readonly machine: string;
  readonly workloads: readonly string[];
  /** The policies that see more than real hardware shows. */
  readonly idealised: readonly string[];
  /** What a reader is shown in place of a label, such as `stock Linux`. */
  readonly shownAs?: readonly { readonly policy: string; readonly name: string }[];
  /** Each policy on the machine as given. */
  readonly given: readonly SensitivityPoint[];
  readonly inputs: readonly SensitivityInput[];
  /** Machines on which every input was drawn from its range. */
  readonly together: readonly {
    readonly values: Readonly<Record<string, InputValue>>;
    readonly points: readonly SensitivityPoint[];
  }[];
  readonly verdicts: readonly SensitivityVerdict[];
  readonly savings?: readonly SavingVerdict[];
  readonly notes: readonly string[];
}
