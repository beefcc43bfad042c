import { policySlots } from '@mxtlab/policies';
import type { PolicySlot } from '@mxtlab/vmm';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as t from 'io-ts';
import { isMapping, oneOrMore, record, type Sweep, sweep } from '../decoding/collections.js';
import { decodeAt, described, type Field, field, refined } from '../decoding/field.js';
import { type Checked, type Place, refuse, within } from '../decoding/problem.js';
import { quantity } from '../decoding/quantity.js';
import { name, oneOf, text } from '../decoding/scalars.js';
import type { Fidelity } from '../engine/setup.js';
import { type Choice, choice, label, namingKeys, strategyChoice } from '../registry/choice.js';
import type { Engine } from '../result.js';
import { type MachineEntry, machineEntry } from './machine-keys.js';
import { MAX_RUNS } from './matrix.js';
import { mergeOverrides, type Overrides, overrides } from './overrides.js';

export const SCENARIO_FORMAT_VERSION = 1;

export type SlotChoices = { readonly [S in PolicySlot]?: readonly Choice[] };
export type WorkloadEntry = Choice & { readonly label?: string };
export type PolicyEntry = WorkloadEntry & SlotChoices;

/** A scenario whose shape is right. Its names, and the parameters under them, are not yet checked. */
export interface DecodedScenario extends SlotChoices {
  readonly place: Place;
  readonly plugins: readonly Choice[];
  readonly engine?: Sweep<Engine>;
  readonly machine?: MachineEntry;
  readonly machines?: readonly MachineEntry[];
  readonly workloads?: readonly WorkloadEntry[];
  readonly policies?: readonly PolicyEntry[];
  readonly set: Overrides;
  readonly seeds?: readonly number[];
  readonly fidelity?: Fidelity;
  readonly timeLimit?: number;
  readonly samplePeriod?: number;
}

const formatVersion = refined(quantity('count', { min: 1 }), (version, context) =>
  version <= SCENARIO_FORMAT_VERSION
    ? t.success(version)
    : t.failure<number>(
        version,
        context,
        `this is format ${version}, and this mxtlab reads up to ${SCENARIO_FORMAT_VERSION}; upgrade mxtlab`,
      ),
);

const seed = quantity('count');
const seedCount = quantity('count', { min: 1, max: MAX_RUNS });
const seeds = field<readonly number[]>(
  { anyOf: [seedCount.schema, { type: 'array', items: seed.schema, minItems: 1 }] },
  (input, context) =>
    Array.isArray(input)
      ? oneOrMore(seed).validate(input, context)
      : pipe(
          seedCount.validate(input, context),
          E.map((length) => Array.from({ length }, (_, index) => index + 1)),
        ),
);

export const period = quantity('seconds', { min: 1e-6, max: 365 * 86400 });

/** Refers to a definition that `scenarioSchema` makes from the registry. */
const defined = <A>(definition: string, codec: Field<A>): Field<A> => ({
  ...codec,
  schema: { $ref: `#/definitions/${definition}` },
});

const SLOT_HELP: Readonly<Record<PolicySlot, string>> = {
  watermark: 'The strategies to try for how many pages are kept free',
  zeroing: 'The strategies to try for clearing freed pages',
  stall: 'The strategies to try for slowing or stopping processes',
  reclaim: 'The strategies to try for choosing the page to evict',
  wake: 'The strategies to try for when to consult the policy',
  placement: 'The strategies to try for moving pages to and from a compressed tier',
  daemon: 'The background daemons to try, which act before memory is short',
};

const slotKeys = Object.fromEntries(
  policySlots.map((slot) => [
    slot,
    described(SLOT_HELP[slot], oneOrMore(defined(slot, strategyChoice))),
  ]),
) as Record<PolicySlot, Field<readonly Choice[]>>;

export const policyKeys = record({ label, ...namingKeys, ...slotKeys });
const policy = defined('policy', choice(policyKeys));
const workload = defined('workload', choice(record({ label, ...namingKeys }, { others: true })));
const machine = defined('machine', machineEntry);

export const scenarioKeys = record({
  $schema: described('Where an editor finds the JSON Schema. mxtlab ignores it', text),
  formatVersion: described(
    'The version of the scenario format, which is 1. A newer one is refused',
    formatVersion,
  ),
  plugins: described(
    'Files and packages of your own, whose strategies, policies, workloads and codecs can then be named',
    sweep(name),
  ),
  engine: described(
    'What carries the runs out: model is the simulator, and linux a real kernel in QEMU. Default: model',
    sweep(oneOf('engine', ['model', 'linux'])),
  ),
  machine: described(
    "The machine to simulate: a preset's name, or a mapping of machine keys. Default: paper",
    machine,
  ),
  machines: described(
    'Machines to compare. Each starts from the keys under "machine"',
    oneOrMore(machine),
  ),
  workloads: described(
    'The programs to run. Default: fill, or service if a policy has a daemon',
    oneOrMore(workload),
  ),
  workload: described('Another name for "workloads"', oneOrMore(workload)),
  policies: described(
    'The policies to run: what the kernel does to keep the machine alive. Default: paper',
    oneOrMore(policy),
  ),
  policy: described('Another name for "policies"', oneOrMore(policy)),
  ...slotKeys,
  set: described(
    'Values by dotted path, such as stall.start, which override those of every machine, workload or policy',
    overrides,
  ),
  seeds: described(
    'The seeds to repeat each run with: 3 means seeds 1 to 3, and [3] only seed 3. Default: 1',
    seeds,
  ),
  seed: described('A single seed, in place of "seeds"', seed),
  fidelity: described(
    'sizes tracks only how well the data compresses. bytes also stores and checks the data, with the same result. Default: sizes',
    oneOf('fidelity', ['sizes', 'bytes']),
  ),
  timeLimit: described(
    'The simulated time after which a run is ended. Default: 24h, or 1h for a command:TEXT workload',
    period,
  ),
  samplePeriod: described(
    "The simulated time between the samples of a result's timeline. Default: 1s",
    period,
  ),
});

const SINGULARS = { workload: 'workloads', policy: 'policies', seed: 'seeds' } as const;

/** Checks a scenario's shape. `source` names it in the place of each problem. */
export function decodeScenario(value: unknown, source = 'scenario'): Checked<DecodedScenario> {
  const place = { source, path: [] };
  if (!isMapping(value))
    return refuse(place, 'a scenario is a mapping, such as "workloads: [fill]"');
  return pipe(
    // A newer format has keys unknown here, and its version says more than they would.
    decodeAt(record({ formatVersion }, { others: true }), { value, place }),
    E.flatMap(() => decodeAt(scenarioKeys, { value, place })),
    E.flatMap((keys) => {
      for (const [one, many] of Object.entries(SINGULARS)) {
        if (one in keys && many in keys) {
          return refuse(within(place, one), `give "${one}" or "${many}", not both`);
        }
      }
      const { workload, policy, seed, plugins = [], set, ...rest } = keys;
      return E.right({
        ...rest,
        ...(workload && { workloads: workload }),
        ...(policy && { policies: policy }),
        ...(seed !== undefined && { seeds: [seed] }),
        place,
        plugins: plugins.map((each) => ({ plugin: each.value, place: each.place })),
        set: set ?? mergeOverrides([]),
      });
    }),
  );
}
