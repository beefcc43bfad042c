export { type Evaluate, RunFailedError, type Study, type StudyOptions } from './bench.js';
export { capacity, type CapacityOptions } from './capacity/capacity.js';
export { chosenKeys } from './capacity/chosen-keys.js';
export { capacityDefaults } from './capacity/defaults.js';
export type {
  ConfirmOptions,
  LinuxAccount,
  LinuxTrial,
  Vmstat,
} from './capacity/confirm/options.js';
export { type SizedWorkload, sizedWorkload, type Sizing } from './capacity/sized-workload.js';
export { scenarioOf } from './scenario-of.js';
export type {
  SensitivityDesign,
  SensitivityOptions,
  SensitivityPlan,
} from './sensitivity/design.js';
export { planSensitivity, readSensitivity, sensitivity } from './sensitivity/sensitivity.js';
export type { Loss, Losses } from './stress/loss.js';
export type { RunCounts } from './stress/outcomes.js';
export { findSlowdown, type SlowdownFindings, type SlowdownOptions } from './stress/slowdown.js';
export { stress, type StressFindings, type StressOptions } from './stress/stress.js';
export type { DaemonGoal } from './tune/aims.js';
export type { TuneOptions } from './tune/plan.js';
export type { DaemonScore, Score } from './tune/score.js';
export {
  type CheckedSetting,
  type Ground,
  tune,
  type TunedSetting,
  type TuneFindings,
} from './tune/tune.js';
