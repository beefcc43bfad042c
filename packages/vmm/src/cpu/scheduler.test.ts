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
