export interface Shrinking<A> {
  /** If one of these does as well as what was found, shrinking starts from it instead. */
  readonly plainest?: readonly A[];
  /** Ways to make a candidate plainer or milder, in the order to try them. */
  readonly simplifications: readonly ((candidate: A) => Partial<A>)[];
}

/** Simplifies a candidate for as long as `stillDoes` says that the simpler one does. */
export async function shrink<A>(
  found: A,
  { plainest = [], simplifications }: Shrinking<A>,
  stillDoes: (candidate: A) => Promise<boolean>,
): Promise<A> {
  let smallest = found;
  const tried = new Set([JSON.stringify(found)]);
  async function adopts(candidate: A): Promise<boolean> {
    if (tried.has(JSON.stringify(candidate))) return false;
    tried.add(JSON.stringify(candidate));
    if (await stillDoes(candidate)) smallest = candidate;
    return smallest === candidate;
  }
  for (const candidate of plainest) if (await adopts(candidate)) break;
  for (let before; before !== smallest;) {
    before = smallest;
    for (const simplify of simplifications) {
      while (await adopts({ ...smallest, ...simplify(smallest) }));
    }
  }
  return smallest;
}
