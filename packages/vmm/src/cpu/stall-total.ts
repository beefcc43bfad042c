/**
 * The time in which at least one task was stalled. The CPUs are simulated one after another, so
 * stalls come out of order, and are kept until no earlier one can come.
 */
export class StallTotal {
  /** Up to the latest `settle`. */
  seconds = 0;
  private settledAt = 0;
  /** The start and end of each unsettled stall, in order. None touches the next. */
  private bounds = new Float64Array(64);
  private length = 0;

  /** What lies before the latest `settle` is left out, so a stall that goes on can be given again. */
  add(from: number, to: number): void {
    if (from < this.settledAt) from = this.settledAt;
    if (to <= from) return;
    if (this.length === this.bounds.length) this.grow();
    const { bounds, length } = this;
    let after = length;
    while (after > 0 && bounds[after - 2]! > to) after -= 2;
    let at = after;
    while (at > 0 && bounds[at - 1]! >= from) at -= 2;
    if (at < after) {
      from = Math.min(from, bounds[at]!);
      to = Math.max(to, bounds[after - 1]!);
    }
    if (after < length) bounds.copyWithin(at + 2, after, length);
    bounds[at] = from;
    bounds[at + 1] = to;
    this.length += at + 2 - after;
  }

  /** Every stall before this time has been given. */
  settle(seconds: number): void {
    const { bounds, length } = this;
    this.settledAt = seconds;
    let at = 0;
    for (; at < length && bounds[at]! < seconds; at += 2) {
      this.seconds += Math.min(seconds, bounds[at + 1]!) - bounds[at]!;
      if (bounds[at + 1]! <= seconds) continue;
      bounds[at] = seconds;
      break;
    }
    if (at > 0 && at < length) bounds.copyWithin(0, at, length);
    this.length -= at;
  }

  /** Adds a stall that is still going on, and settles. Most often it is the only one. */
  settleAfter(from: number, seconds: number): void {
    if (this.length > 0) {
      this.add(from, seconds);
      return this.settle(seconds);
    }
    if (from < this.settledAt) from = this.settledAt;
    if (from < seconds) this.seconds += seconds - from;
    this.settledAt = seconds;
  }

  private grow(): void {
    const { bounds } = this;
    (this.bounds = new Float64Array(2 * bounds.length)).set(bounds);
  }
}
