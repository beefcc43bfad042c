export type {
  Daemon,
  DaemonAccount,
  DaemonMemory,
  DaemonView,
  PageId,
  Whereabouts,
} from './contract/daemon.js';
export type {
  DaemonDeciders,
  Deciders,
  StallDecision,
  TierDeciders,
  WakePlan,
  WatermarkDecision,
  ZeroingDecision,
} from './contract/decision.js';
export { answerToTrap, type Placement, type Tier, type Trap } from './contract/placement.js';
export type {
  AnySlot,
  Parameter,
  ParameterSet,
  PolicySlot,
  Probe,
  Slot,
  Strategy,
  StrategyContext,
  Values,
} from './contract/strategy.js';
export type {
  KernelView,
  ListScanner,
  MachineFacts,
  Page,
  PageKind,
  PageScanner,
  ProcessView,
  SpaceView,
} from './contract/view.js';
export type { Process, ProcessAccount, ProcessBody, Space } from './contract/handles.js';
export { WaitWindow } from './cpu/wait-window.js';
export { Watchdog } from './kernel/watchdog.js';
export type { Instruments } from './kernel/instruments.js';
export { Halt } from './contract/halt.js';
export { BLOCKED, type BootMemory, Kernel, type SpawnOptions } from './kernel/kernel.js';
export { machineFacts, nodeFacts } from './kernel/machine-facts.js';
export type { Origin } from './memory/address-space.js';
export { BadVictimError } from './paging/reclaimer.js';
export {
  type DiskOptions,
  type KernelCosts,
  type KernelModelName,
  type KernelOptions,
  paperKernelOptions,
  type SwapOptions,
} from './contract/options.js';
export type { KernelStatistics } from './kernel/statistics.js';
export { type SizeClass, sizeClassOf } from './swap/size-classes.js';
export type { Bursts } from './kernel/bursts.js';
