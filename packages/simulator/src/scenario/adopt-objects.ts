import { isMapping } from '../decoding/collections.js';
import { knownName } from '../decoding/names.js';
import { isImplementation, shapeOf } from '../registry/declaration.js';
import { builtIns, type Extension, givesWay, type Registry } from '../registry/registry.js';
import type { Scenario } from './scenario.js';

const builtInPolicies = builtIns.filter(({ kind }) => kind === 'policy');

/** No release had the key `daemon`, so with it even a name that gives way means the built-in. */
function amendsBuiltIn(policy: Extension): boolean {
  const meant = builtInPolicies.filter((entry) => 'daemon' in policy || !givesWay(entry));
  const names = meant.map(({ name }) => name);
  return knownName(String(policy.name), names) !== undefined;
}

const eachOf = (value: unknown, change: (one: unknown) => unknown): unknown =>
  Array.isArray(value) ? value.map(change) : change(value);

/**
 * Puts names in place of the objects that the decoder cannot tell from what a file would hold:
 * policies, and a pool's codec. Gives them back among the plug-ins.
 */
export function adoptObjects(scenario: Scenario, plugins: readonly Extension[], known: Registry) {
  const adopted = [...plugins];
  const adopt = (extension: Extension): string => {
    if (!known.some(({ item }) => item === extension)) adopted.push(extension);
    return extension.name;
  };
  const others = [...plugins, ...known.slice(builtIns.length).map(({ item }) => item)];

  // In a scenario, `name` picks a policy; in a `Policy` object, it christens a new one.
  function policyIn(entry: unknown): unknown {
    if (isMapping(entry) && isMapping(entry.name)) {
      const isPolicy = !isImplementation(entry.name);
      return isPolicy ? { ...entry, name: adopt(entry.name as Extension) } : entry;
    }
    if (shapeOf(entry) !== 'policy') return entry;
    const policy = entry as Extension;
    const amendsAnother =
      'label' in policy || others.some((each) => each !== policy && each.name === policy.name);
    if (amendsAnother) return policy;
    const builtIn = builtIns.some(({ item }) => item === policy);
    return !builtIn && amendsBuiltIn(policy) ? policy : adopt(policy);
  }

  const codecIn = (value: unknown) =>
    eachOf(value, (codec) => (isImplementation(codec) ? adopt(codec as Extension) : codec));
  const machineIn = (machine: unknown): unknown =>
    isMapping(machine) && isMapping(machine.swap)
      ? { ...machine, swap: { ...machine.swap, codec: codecIn(machine.swap.codec) } }
      : machine;

  if (!isMapping(scenario as unknown)) return { written: scenario, adopted };
  const { policy, policies, machine, machines, set } = scenario;
  const pooled = set?.['machine.swap.codec'];
  const written = {
    ...scenario,
    policy: eachOf(policy, policyIn),
    policies: eachOf(policies, policyIn),
    machine: machineIn(machine),
    machines: eachOf(machines, machineIn),
    ...(pooled !== undefined && { set: { ...set, 'machine.swap.codec': codecIn(pooled) } }),
  };
  return { written, adopted };
}
