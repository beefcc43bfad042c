import { penOrderOf } from '../figures/pen-order.js';
import { byEngine, type Comparison } from '../statistics/compare-runs.js';
import { speedGrids } from '../figures/speed-grid.js';
import { tradeOffs } from '../figures/trade-off.js';
import { hasDaemon } from '../statistics/heard.js';
import { hasActed } from '../statistics/trial.js';
import { findSweeps } from '../sweeps/find-sweeps.js';
import { policyName, settingNamer } from '../text/phrases.js';
import { packAll } from '../timelines/packing.js';
import { timelineOf } from '../timelines/timeline.js';
import type { Charts } from '../views/page-data.js';

/** The data of every figure, with the timelines thinned until all of it fits in about `bytes`. */
export function chartsOf(
  comparison: Comparison,
  bytes: number,
): { charts: Charts; thinnedTo?: number } {
  const { runs, standings } = comparison;
  const name = settingNamer(runs);
  // With both engines, the figures that average over workloads are Linux's.
  const lead = byEngine(comparison)[0]!;
  const summaries = {
    tradeOffs: tradeOffs(lead),
    grids: speedGrids(lead),
    sweeps: findSweeps(comparison),
  };
  const names = new Map(standings.map((each) => [each.policy, policyName(each)]));
  const concernsDaemon = runs.some(hasDaemon);
  const { packed, thinnedTo } = packAll(
    runs.map((run) => timelineOf(run, name(run), names.get(run.policy), concernsDaemon)),
    bytes - JSON.stringify(summaries).length,
  );
  const charts = {
    ...summaries,
    policies: penOrderOf(standings),
    timelines: packed,
    firstSetting: name(runs.find(hasActed) ?? runs[0]!),
  };
  return { charts, thinnedTo };
}
