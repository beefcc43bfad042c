import { expect, it } from 'vitest';
import { Clock } from './clock.js';
import { Pressure } from './pressure.js';
import { Scheduler } from './scheduler.js';
import { Spinners } from './spinners.js';
import { Throttle } from './throttle.js';

it.each([
  [false, 0],
  [true, 0.5],
])(
  'with kswapdShares %s, leaves a process %d of the CPU beside a kswapd that never rests',
  (shares, share) => {
    const clock = new Clock();
    const useUp = () => void (clock.seconds = Math.max(clock.seconds, clock.horizon));
    const scheduler = new Scheduler(
      1,
      clock,
      { sur: 0 },
      new Spinners(0),
      new Pressure(),
      [{ awake: true, run: useUp }],
      shares,
    );
    let ranSeconds = 0;
    scheduler.queue.push({
      ...{ state: 'ready', asleepUntil: 0, heldUntil: 0, busyUntil: 0, throttle: new Throttle() },
      body: () => ((ranSeconds += clock.horizon - clock.seconds), useUp()),
    });
    for (let now = 0; now < 1; now = clock.horizon) {
      clock.horizon = 1;
      scheduler.run(now);
    }
    expect(ranSeconds).toBeCloseTo(share, 2);
  },
);

it("gives zswap's worker and kswapd half each of the one CPU that neither would give up", () => {
  const clock = new Clock();
  const [kswapd, worker] = [0, 1].map(() => ({
    awake: true,
    seconds: 0,
    run() {
      this.seconds += clock.horizon - clock.seconds;
      clock.seconds = clock.horizon;
    },
  }));
  const parts = [clock, { sur: 0 }, new Spinners(0), new Pressure()];
  const scheduler = new Scheduler(1, ...parts, [kswapd], false, worker);
  for (let now = 0; now < 10; now++) {
    clock.horizon = now + 1;
    scheduler.run(now);
  }
  expect([kswapd.seconds, worker.seconds]).toEqual([5, 5]);
});
