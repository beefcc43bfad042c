/** Joins neighbours among pages in ascending order. */
export function runsOf<A>(pages: readonly (readonly [number, A])[]): [number, A[]][] {
  const runs: [number, A[]][] = [];
  for (const [page, value] of pages) {
    const last = runs.at(-1);
    if (last && last[0] + last[1].length === page) last[1].push(value);
    else runs.push([page, [value]]);
  }
  return runs;
}

export const spansOf = (pages: readonly number[]): [first: number, count: number][] =>
  runsOf([...pages].sort((a, b) => a - b).map((page) => [page, page])).map(([page, run]) => [
    page,
    run.length,
  ]);
