import * as E from 'fp-ts/lib/Either.js';
import { type Checked, checkEach, quoted, refuse } from '../decoding/problem.js';
import { hasPool, hasTier } from '../machine.js';
import type { Engine } from '../result.js';
import { commandIn } from './command.js';
import type { MachineVariant } from './resolve-machines.js';
import type { WorkloadVariant } from './resolve-workloads.js';

/** A real kernel has its own costs and delays, and its guest one CPU. */
const MODEL_ONLY = /^(reserved|cpus|latency\..*|kernel\..*|swap\.(store|load))$/;

const LINUX_CODECS = ['lz4', 'zstd'];

/** The keys that a scenario changed to no effect on the linux engine. */
export const unheededKeys = ({ changed }: MachineVariant): string[] =>
  changed.filter((key) => MODEL_ONLY.test(key));

function checkForLinux({ value: { machine }, placeOf }: MachineVariant): Checked<void> {
  if (hasTier(machine)) {
    return refuse(
      placeOf('preset'),
      'the linux engine cannot run a machine with DRAM in front of a controller, since stock ' +
        'Linux cannot trap writes to a tier or refuse a demotion; use the model, or another machine',
    );
  }
  if (!hasPool(machine) || LINUX_CODECS.includes(machine.swap.codec!)) return E.right(undefined);
  const message = `Linux has no codec ${quoted(machine.swap.codec)} for its pool; set swap.codec to ${LINUX_CODECS.join(' or ')}`;
  return refuse(placeOf('swap.codec'), message);
}

function checkForModelAlone({ changed, placeOf }: MachineVariant): Checked<void> {
  const key = changed.find((each) => each.startsWith('guest.') && each !== 'guest.accelerator');
  return key === undefined
    ? E.right(undefined)
    : refuse(placeOf(key), `the model has no ${key}; set engine to linux, or leave the key out`);
}

/** Refuses what one of these engines cannot run. */
export function checkEngines(
  engines: readonly Engine[],
  machines: readonly MachineVariant[],
  workloads: readonly WorkloadVariant[],
): Checked<unknown> {
  const command = workloads.find(({ value }) => commandIn(value.workload.name) !== undefined);
  if (command && engines.includes('model')) {
    return refuse(
      command.place,
      'the model cannot run a command; use the linux engine alone (--engine linux), or replay ' +
        'the program from "mxtlab record"',
    );
  }
  return checkEach(machines, engines.includes('linux') ? checkForLinux : checkForModelAlone);
}
