import { defineStrategy } from '../policy.js';

/** The source reads pressure averaged over 10 and 60 s, and acts every 6 s. These are in periods. */
const WINDOWS = [10 / 6, 10];

/** Gives the higher of a total's decaying rates. It is called once a tick. */
function pressureGauge(period: number) {
  let [rates, lastSeconds, lastTotal] = [WINDOWS.map(() => 0), 0, 0];
  return (seconds: number, total: number): number => {
    const elapsed = seconds - lastSeconds;
    const rate = (total - lastTotal) / elapsed;
    const kept = WINDOWS.map((periods) => Math.exp(-elapsed / (periods * period)));
    rates = rates.map((old, at) => kept[at]! * old + (1 - kept[at]!) * rate);
    [lastSeconds, lastTotal] = [seconds, total];
    return Math.max(...rates);
  };
}

/**
 * Meta's Senpai in its `immediate_backoff` mode (facebookincubator/oomd, Senpai.h). It departs from
 * that in governing the whole machine and not a cgroup, and in waiting a whole period after it has
 * found the pressure too high.
 */
export const senpai = defineStrategy({
  slot: 'daemon',
  name: 'senpai',
  help: "after Meta's Senpai: reclaim a little each period, as long as processes seldom wait for memory or I/O",
  parameters: {
    period: { default: 6, unit: 'seconds', min: 1e-4, help: 'the time between reclaims' },
    pressure: {
      default: 0.001,
      unit: 'fraction',
      tune: [1e-5, 0.05],
      help: "reclaim only while the waits for memory, and those for I/O, take less than this share of the time (Linux's PSI)",
    },
    share: {
      default: 0.01,
      unit: 'fraction',
      tune: [0.001, 0.2],
      help: 'the share of the memory in use above the floor that is reclaimed each period',
    },
    floor: {
      default: 100 * 2 ** 20,
      unit: 'bytes',
      help: 'how much of the memory in use is left alone',
    },
  },
  create({ period, pressure, share, floor }, { machine, probe }) {
    const [memoryPressure, ioPressure] = [pressureGauge(period), pressureGauge(period)];
    const show = probe('memoryOrIoPressure');
    return {
      periodSeconds: period,
      tick({ seconds, pressureSeconds, ioPressureSeconds, usedPages, poolPages }, memory) {
        const worst = Math.max(
          memoryPressure(seconds, pressureSeconds),
          ioPressure(seconds, ioPressureSeconds),
        );
        show(worst);
        const pages = Math.floor(share * (usedPages - poolPages - floor / machine.pageBytes));
        if (worst < pressure && pages > 0) memory.reclaim(pages);
      },
    };
  },
});
