import { mxtlab } from './mxtlab.js';

/** The names that the built command knows, so that no script keeps a list of its own. */
export async function readRegistry() {
  const { status, stdout, stderr } = await mxtlab(['list', '--json']);
  if (status !== 0) throw new Error(stderr);
  const { policies, workloads, strategies } = JSON.parse(stdout);
  const all = {};
  for (const { slot, name } of strategies) (all[slot] ??= []).push(name);
  const { placement, daemon, ...slots } = all;
  const names = (entries) => entries.map(({ name }) => name);
  return { policies: names(policies), workloads: names(workloads), slots, placement, daemon };
}
