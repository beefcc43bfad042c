import type { ComposedProcess, Extent, Phase } from '@mxtlab/workloads';
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { isMapping, oneOrMore, record } from '../decoding/collections.js';
import { described, type Field, field, type JsonSchema, refined } from '../decoding/field.js';
import { quantity } from '../decoding/quantity.js';
import { flag, name, oneOf } from '../decoding/scalars.js';

const bytes = quantity('bytes', { min: 4096, max: 256 * 2 ** 30 });
const share = quantity('share', { min: 1e-9, max: 10 });
const fraction = quantity('fraction');
const duration = quantity('seconds', { max: 365 * 86400 });
const lasting = described('How long it lasts', duration);
const repeats = quantity('count', { min: 1, max: 1_000_000 });

const extent: Field<Extent> = field(
  {
    description: 'A size such as 64MiB, or a percentage of the memory that the OS sees',
    anyOf: [bytes.schema, share.schema],
  },
  (input, context): t.Validation<Extent> =>
    typeof input === 'string' && input.includes('%')
      ? E.map((value: number) => ({ share: value }))(share.validate(input, context))
      : E.map((value: number) => ({ bytes: value }))(bytes.validate(input, context)),
  (value) => ('share' in value ? share.encode(value.share) : bytes.encode(value.bytes)),
);

const span = {
  from: described(
    "Where in the process's memory the phase starts, from 0 to 1. Default: 0",
    fraction,
  ),
  to: described("Where in the process's memory the phase ends. Default: 1", fraction),
};
const paced = {
  bytesPerSecond: described(
    "How fast it goes when nothing holds it up. Default: 64MiB/s times the machine's cpuSpeed",
    quantity('bytes/s', { min: 1, max: 2 ** 50 }),
  ),
};
const writing = {
  random: described(
    'The share of the data that is random bytes, the rest being zeros. Default: 0.25',
    fraction,
  ),
};
const placed = {
  shared: described("Work on the shared memory of this name, in place of the process's own", name),
};
const touching = {
  passes: described(
    'How many pages to touch, in multiples of those between from and to. Default: 1',
    quantity('number', { min: 0, max: 1e6 }),
  ),
  writes: described('The share of touches that write. Default: 0.3', fraction),
  hot: described(
    'Nine touches in ten go to this share of the pages. Default: 1',
    quantity('fraction', { min: 1e-6 }),
  ),
};
const file = {
  size: extent,
  readAheadBytes: described(
    'How much is read from the disk at once. Default: 64KiB',
    quantity('bytes', { min: 4096, max: 2 ** 30 }),
  ),
  ...paced,
  ...writing,
};

const phase: Field<Phase> = field(
  { $ref: '#/definitions/phase' },
  (input, context) =>
    E.flatMap(phaseKind.validate(input, context), (found) =>
      phases[found.do].validate(input, context),
    ),
  (value) => phases[value.do].encode(value),
);

const phaseKeys: Record<Phase['do'], [Record<string, Field<unknown>>, ...required: string[]]> = {
  write: [{ ...span, ...paced, ...writing, ...placed }],
  read: [{ ...span, ...paced, ...placed }],
  touch: [{ ...touching, ...span, ...paced, ...writing, ...placed }],
  'read-file': [file, 'size'],
  'write-file': [file, 'size'],
  free: [span],
  sleep: [{ seconds: lasting }, 'seconds'],
  compute: [{ seconds: lasting }, 'seconds'],
  repeat: [
    {
      times: described('How many times to repeat', repeats),
      phases: described('The phases to repeat', oneOrMore(phase)),
    },
    'times',
    'phases',
  ],
};

const kinds = Object.keys(phaseKeys) as Phase['do'][];
const phaseKind = record({ do: oneOf('phase', kinds) }, { required: ['do'], others: true });

function phaseOf(kind: Phase['do']): Field<Phase> {
  const [keys, ...required] = phaseKeys[kind];
  const fields: Record<string, Field<unknown>> = { do: oneOf('phase', [kind]), ...keys };
  const spelt = { bytesPerSecond: 'rate', readAheadBytes: 'readAhead', seconds: 'duration' };
  return refined(record(fields, { required: ['do', ...required], spelt }), (value, context) => {
    const { from = 0, to = 1 } = value as { from?: number; to?: number };
    return from < to
      ? t.success(value as Phase)
      : t.failure(value, context, `"from" (${from}) must be below "to" (${to})`);
  });
}

const phases = Object.fromEntries(kinds.map((kind) => [kind, phaseOf(kind)])) as Record<
  Phase['do'],
  Field<Phase>
>;

/** The schema's `#/definitions/phase`, which refers to itself. */
export const phaseSchema: JsonSchema = { anyOf: kinds.map((kind) => phases[kind].schema) };

export const composedProcesses: Field<readonly ComposedProcess[]> = oneOrMore(
  record(
    {
      name: described('Its name. Processes of one name are reported together', name),
      size: extent,
      startSeconds: described(
        'How long after the start of the run it starts. Default: 0',
        duration,
      ),
      copies: described(
        'How many copies run at once. Default: 1',
        quantity('count', { min: 1, max: 1024 }),
      ),
      lives: described(
        'How many times each copy runs, exiting and starting afresh. Default: 1',
        repeats,
      ),
      background: described('With true, the run ends without waiting for it', flag),
      phases: described('What it does, in order', oneOrMore(phase)),
    },
    { required: ['name', 'size', 'phases'], spelt: { startSeconds: 'start' } },
  ),
);

/** Tells a composed workload's `processes` from a parameter of that name. */
export const areProcesses = (value: unknown): boolean => [value].flat().some(isMapping);

/** A composed workload as an item of a scenario's `workloads`. */
export const writeComposedWorkload = (
  label: string,
  processes: readonly ComposedProcess[],
): Readonly<Record<string, unknown>> => ({ label, processes: composedProcesses.encode(processes) });
