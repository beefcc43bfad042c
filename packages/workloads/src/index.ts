export type { Doubt } from './doubt.js';
export { LinePool } from './line-pool.js';
export type { ComposedProcess, Extent, Phase } from './phase.js';
export { type Random, seededRandom } from './random.js';
export { type Content, LOAD, PAGE_BYTES, type Program, type Region, type Step } from './step.js';
export {
  type BootState,
  defineWorkload,
  type Workload,
  type WorkloadContext,
  type WorkloadParameter,
  type WorkloadPlan,
} from './workload.js';
export { workloads } from './built-in.js';
export { composeWorkload } from './compose.js';
export { idleSystem } from './idle-system.js';
