import type { SpeedGrid } from '../figures/speed-grid.js';
import type { TradeOff } from '../figures/trade-off.js';
import type { Sweep } from '../sweeps/find-sweeps.js';
import type { Table } from '../tables/table.js';
import type { PackedTimeline } from '../timelines/packing.js';

/** What the browser needs to draw the figures for another choice. */
export interface Charts {
  /** `paper` first, then best first. A policy's place here gives it its pen. */
  readonly policies: readonly string[];
  readonly tradeOffs: readonly TradeOff[];
  readonly grids: readonly SpeedGrid[];
  readonly sweeps: readonly Sweep[];
  readonly timelines: readonly PackedTimeline[];
  /** The workload whose timelines the page opens on. */
  readonly firstSetting: string;
}

export interface PageData {
  readonly tables: readonly Table[];
  readonly charts?: Charts;
}
