import { distinct, groupBy } from './group-by.js';
import { heardOf } from './heard.js';
import { BASELINE, measured, type Trial } from './trial.js';

/**
 * The machines that cannot tell some policy from the baseline, though another machine can. Their
 * ratio of exactly 1 would water down that policy's speed. If all machines are so, none is given.
 */
export function idleMachines(trials: readonly Trial[]): string[] {
  const machines = groupBy(trials, ({ machine }) => machine);
  if (machines.length < 2) return [];
  const reference = trials.some(({ policy }) => policy === BASELINE) ? BASELINE : trials[0]!.policy;
  const alike = machines.map((own) => {
    const runs = own.flatMap(({ runs }) => runs.find(measured) ?? []);
    const heard = new Map(
      [...new Map(runs.map((run) => [run.policy, run]))].map(([policy, run]) => [
        policy,
        heardOf(run),
      ]),
    );
    return [...heard].filter(([, it]) => it === heard.get(reference)).map(([policy]) => policy);
  });
  const sets = alike.map((policies) => new Set(policies));
  const neverApart = new Set(
    distinct(alike.flat()).filter((policy) => sets.every((set) => set.has(policy))),
  );
  const idle = machines.filter((_, at) =>
    alike[at]!.some((policy) => policy !== reference && !neverApart.has(policy)),
  );
  return idle.length < machines.length ? idle.map(([{ machine }]) => machine) : [];
}

/** The trials that overall speeds are taken over. */
export function countedTrials(trials: readonly Trial[], idle: readonly string[]): Trial[] {
  return trials.filter(({ machine }) => !idle.includes(machine));
}
