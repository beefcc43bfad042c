import type { Capacity, CapacityDoubt, MachineCapacity } from './capacity.js';

export type Sized = MachineCapacity & { readonly leastBytes: number };

export const isLowerBound = ({ certainty }: MachineCapacity): boolean =>
  certainty?.kind === 'lower-bound';

export const isWithheld = ({ certainty }: MachineCapacity): boolean =>
  certainty?.kind === 'withheld';

/** With a command and no workload, there is only what Linux did. */
export const predicts = ({ machines }: Capacity): boolean =>
  machines.some((each) => !isWithheld(each) || each.certainty!.doubts.length > 0);

export const withVariants = (machine: MachineCapacity): MachineCapacity[] => [
  machine,
  ...(machine.variants ?? []),
];

/** Those that have a predicted size, from the least. Equals keep their order. */
export const bySize = (machines: readonly MachineCapacity[]): Sized[] =>
  machines
    .filter((each): each is Sized => each.leastBytes !== null)
    .sort((a, b) => a.leastBytes - b.leastBytes);

/** Each machine as it was given, and for each of its codecs the cap that needs least. */
export const chiefRows = ({ machines }: Capacity): MachineCapacity[] =>
  machines.flatMap((machine) => {
    const all = withVariants(machine);
    return all.filter((each) => {
      const alike = all.filter(({ pool }) => pool?.codec === each.pool?.codec);
      return each === machine || each === (bySize(alike)[0] ?? alike[0]);
    });
  });

/** The doubts that could change an answer, each once. A confirmed size is beyond them. */
export function warningsOf({ machines, doubts = [] }: Capacity): CapacityDoubt[] {
  const ofMachines = machines
    .flatMap(withVariants)
    .flatMap(({ certainty, confirmed }) => (confirmed ? [] : (certainty?.doubts ?? [])));
  const ofAll = doubts.filter(({ kind }) => kind === 'huge-pages' || kind === 'input');
  return [...new Map([...ofMachines, ...ofAll].map((doubt) => [doubt.text, doubt])).values()];
}

/** For zram and for zswap, the settings that are surest and then least. With neither, any machine's. */
export function recommended({ machines }: Capacity): MachineCapacity[] {
  const doubtOf = (of: MachineCapacity): number => (of.confirmed ? 0 : isLowerBound(of) ? 2 : 1);
  const ranked = machines
    .flatMap(withVariants)
    .filter(({ settings }) => settings)
    .sort(
      (a, b) => doubtOf(a) - doubtOf(b) || a.settings!.installedBytes - b.settings!.installedBytes,
    );
  const pooled = ['zram', 'zswap'].map((kind) => ranked.find(({ pool }) => pool?.kind === kind));
  return ranked.filter((each, at) => at === 0 || pooled.includes(each));
}
