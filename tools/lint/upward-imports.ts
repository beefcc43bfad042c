/** One file's import of another, by their paths from the root. */
export interface Import {
  readonly from: string;
  readonly to: string;
}

/** By a folder's path: the names in it on each floor, lowest first. */
export type Floors = Readonly<Record<string, readonly (readonly string[])[]>>;

/** An import as the deepest folder that holds both files sees it: from one of its entries to another. */
interface Crossing extends Import {
  readonly folder: string;
  readonly source: string;
  readonly target: string;
}

function crossingOf({ from, to }: Import): Crossing {
  const [ours, theirs] = [from.split('/'), to.split('/')];
  const depth = ours.findIndex((name, at) => name !== theirs[at] || at === ours.length - 1);
  const folder = ours.slice(0, depth).join('/') || '.';
  return { from, to, folder, source: ours[depth]!, target: theirs[depth]! };
}

/** The shortest chain of imports that starts with `first` and comes back to its source. */
function circleFrom(first: Crossing, all: readonly Crossing[]): Crossing[] | undefined {
  const chains = new Map([[first.target, [first]]]);
  for (const [entry, chain] of chains) {
    if (entry === first.source) return chain;
    for (const next of all) {
      if (next.source === entry && !chains.has(next.target))
        chains.set(next.target, [...chain, next]);
    }
  }
  return undefined;
}

const line = ({ from, to }: Import): string => `\n  ${from} imports ${to}`;

function circlesIn(folder: string, crossings: readonly Crossing[]): string[] {
  const links = new Map(crossings.map((each) => [`${each.source}/${each.target}`, each]));
  const all = [...links.values()];
  const circles = all.flatMap((first) => {
    const circle = circleFrom(first, all);
    // Each circle is told once, from its first entry by name.
    return circle?.every(({ source }) => source >= first.source) ? [circle] : [];
  });
  return circles.map((circle) => {
    const entries = [...circle, circle[0]!].map(({ source }) => source).join(' > ');
    return `${folder} has a circle of imports, ${entries}:${circle.map(line).join('')}`;
  });
}

function breachesIn(folder: string, crossings: readonly Crossing[], floors: Floors[string]) {
  const floorOf = (entry: string): number => floors.findIndex((names) => names.includes(entry));
  return crossings.flatMap((crossing) => {
    const { source, target } = crossing;
    const stray = [source, target].find((entry) => floorOf(entry) < 0);
    if (stray) return `${folder}/${stray} has no floor in tools/lint/floors.ts:${line(crossing)}`;
    return floorOf(target) < floorOf(source)
      ? []
      : `In ${folder}, ${target} is not below ${source}:${line(crossing)}`;
  });
}

/**
 * The entries of every folder, files and subfolders alike, must have an order in which each imports
 * only from those before it. Where `floors` declares that order, it must be the one.
 */
export function upwardImports(imports: readonly Import[], floors: Floors): string[] {
  const crossings = imports.map(crossingOf);
  const folders = new Set([...crossings.map(({ folder }) => folder), ...Object.keys(floors)]);
  return [...folders].flatMap((folder) => {
    const own = crossings.filter((crossing) => crossing.folder === folder);
    if (own.length === 0) return `${folder} has floors in tools/lint/floors.ts, but no imports.`;
    return floors[folder] ? breachesIn(folder, own, floors[folder]) : circlesIn(folder, own);
  });
}
