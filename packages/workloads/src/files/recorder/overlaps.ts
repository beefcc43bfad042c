/** One page in so many stands for the rest. */
const ONE_IN = 32;

/** How far the processes that share a mapping have the same pages of it mapped. */
export class Overlaps {
  private readonly sketches = new Map<string, number[]>();

  /** `page` is the same number in each process that maps it. */
  add(mapping: string, identity: string, page: number): void {
    if (Math.imul(page, 0x9e3779b1) >>> 0 >= 2 ** 32 / ONE_IN) return;
    const key = `${mapping} ${identity}`;
    if (!this.sketches.get(key)?.push(page)) this.sketches.set(key, [page]);
  }

  /**
   * Different pages over touched ones: 1 if the processes have none in common, and 1/n if all. Each
   * comes with the share of its pages that it touched, and where they overlap they touch the same.
   */
  distinctShare(mapping: string, touched: readonly (readonly [string, number])[]): number {
    const most = new Map<number, number>();
    let [all, distinct] = [0, 0];
    for (const [identity, share] of touched) {
      for (const page of this.sketches.get(`${mapping} ${identity}`) ?? []) {
        const before = most.get(page) ?? 0;
        most.set(page, Math.max(before, share));
        all += share;
        distinct += Math.max(0, share - before);
      }
    }
    return all > 0 ? distinct / all : 1 / (touched.length || 1);
  }
}
