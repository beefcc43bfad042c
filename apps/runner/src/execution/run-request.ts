import type { Failure, RunResult, Slot } from '@mxtlab/simulator';
import type { Sizing } from '@mxtlab/studies';
import { isCommand } from '../scenario/paths.js';

/** One run, as plain JSON that another thread or process can carry out. */
export interface RunRequest extends Pick<
  RunResult,
  'engine' | 'workload' | 'policy' | 'machine' | 'seed' | 'strategies' | 'idealised' | 'scenario'
> {
  /** Tells it from the other runs of its experiment. */
  readonly name: string;
  /** What the scenario's paths are relative to. It depends on the host, so no result holds it. */
  readonly folder: string;
  /** The absolute paths of the files that this run's result depends on. */
  readonly inputFiles: readonly string[];
  /** A plug-in that the run needs threw or hung as it was imported. */
  readonly loadFailure?: Failure;
  /** Holds the workload to its own size, whatever the machine's. */
  readonly sizing?: Sizing;
}

interface Named {
  readonly name?: string;
  readonly plugin?: string;
}

interface Resolved {
  readonly machine: { readonly codec: string | Named };
  readonly workloads: readonly [Named];
  readonly policies: readonly [Readonly<Record<Slot | 'label', string | Named>>];
}

/** The codec, workload and strategies of a resolved scenario. */
export function partsOf(scenario: RunResult['scenario']): Named[] {
  const { machine, workloads, policies } = scenario as unknown as Resolved;
  return [machine.codec, workloads[0], ...Object.values(policies[0])].filter(
    (part) => typeof part === 'object',
  );
}

export const policyUsesPlugin = (scenario: RunResult['scenario']): boolean =>
  Object.values((scenario as unknown as Resolved).policies[0]).some(
    (part) => typeof part === 'object' && part.plugin !== undefined,
  );

export const runsCommand = ({ scenario }: RunRequest): boolean =>
  isCommand((scenario as unknown as Resolved).workloads[0].name);
