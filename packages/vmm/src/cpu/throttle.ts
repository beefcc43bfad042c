/**
 * The share of time that the scheduler gives a process. A lower share holds once the policy has
 * asked for no more than it throughout the delay. A higher one holds at once.
 */
export class Throttle {
  speed = 1;
  /** When the speed next falls, unless the policy relents. */
  fallsAt = Infinity;
  /** The falls that are on their way, soonest first. Each is to less than the one before. */
  private falls: { readonly at: number; readonly speed: number }[] = [];

  /** `at` is when a fall that is asked for now would hold. */
  request(speed: number, at: number): void {
    const { falls } = this;
    let soonest = at;
    while (falls.length > 0 && falls.at(-1)!.speed <= speed) soonest = falls.pop()!.at;
    if (speed >= this.speed) this.speed = speed;
    else falls.push({ at: soonest, speed });
    this.fallsAt = falls[0]?.at ?? Infinity;
  }

  advanceTo(now: number): void {
    while (this.fallsAt <= now) {
      this.speed = this.falls.shift()!.speed;
      this.fallsAt = this.falls[0]?.at ?? Infinity;
    }
  }

  inherit(parent: Throttle): void {
    this.speed = parent.speed;
    this.fallsAt = parent.fallsAt;
    this.falls = [...parent.falls];
  }
}
