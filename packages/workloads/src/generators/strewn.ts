const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/**
 * Gives each whole number its page, so that any `pages` of them in a row cover the heap, and
 * neighbours lie far apart. Neither the order of loading nor read-ahead then knows a page's rank.
 */
export function strewnOver(pages: number): (rank: number) => number {
  let stride = Math.round(0.618 * pages);
  while (greatestDivisor(pages, stride) !== 1) stride++;
  return (rank) => (rank * stride) % pages;
}
