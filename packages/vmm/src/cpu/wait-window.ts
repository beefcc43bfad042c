const STEPS_PER_SECOND = 100;

/** Finds the second in which a process waited most. The second slides in steps of 10 ms. */
export class WaitWindow {
  /** The time waited in each of the latest steps, as a ring. */
  private readonly steps = new Float64Array(STEPS_PER_SECOND);
  private step = 0;
  /** That step's place in the ring, and its bounds in seconds. */
  private place = 0;
  private stepStart = 0;
  private stepEnd = 1 / STEPS_PER_SECOND;
  private waitedSeconds = 0;
  private mostSeconds = 0;

  get leastProgress(): number {
    return Math.max(0, 1 - this.mostSeconds);
  }

  /** Waits come in order of time. */
  add(from: number, to: number): void {
    if (to - from >= 1) this.mostSeconds = 1;
    if (this.mostSeconds >= 1) return;
    const { steps } = this;
    const first = Math.floor(from * STEPS_PER_SECOND);
    // Most waits are for one transfer, and lie within the latest step.
    if (first === this.step && from >= this.stepStart && to > from && to <= this.stepEnd) {
      return this.count(this.place, to - from);
    }
    this.step = Math.max(this.step, first - STEPS_PER_SECOND);
    for (let step = first; step / STEPS_PER_SECOND < to; step++) {
      while (this.step < step) {
        const oldest = ++this.step % STEPS_PER_SECOND;
        this.waitedSeconds -= steps[oldest]!;
        steps[oldest] = 0;
      }
      const seconds =
        Math.min(to, (step + 1) / STEPS_PER_SECOND) - Math.max(from, step / STEPS_PER_SECOND);
      this.count(step % STEPS_PER_SECOND, seconds);
    }
    this.place = (this.step % STEPS_PER_SECOND) | 0;
    this.stepStart = this.step / STEPS_PER_SECOND;
    this.stepEnd = (this.step + 1) / STEPS_PER_SECOND;
  }

  /** The least progress if the process has also waited from `from` until `to`. */
  leastProgressWith(from: number, to: number): number {
    const copy = new WaitWindow();
    Object.assign(copy, this, { steps: this.steps.slice() });
    copy.add(from, to);
    return copy.leastProgress;
  }

  private count(place: number, seconds: number): void {
    this.steps[place]! += seconds;
    this.waitedSeconds += seconds;
    if (this.waitedSeconds > this.mostSeconds) this.mostSeconds = this.waitedSeconds;
  }
}
