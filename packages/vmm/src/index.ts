export type {
  Deciders,
  StallDecision,
  TierDeciders,
  WakePlan,
  WatermarkDecision,
  ZeroingDecision,
} from './strategy/decision.js';
export type { Placement, Tier, Trap } from './strategy/placement.js';
export type {
  AnySlot,
  Parameter,
  ParameterSet,
  Probe,
  Slot,
  Strategy,
  StrategyContext,
  Values,
} from './strategy/strategy.js';
export type {
  KernelView,
  ListScanner,
  MachineFacts,
  Page,
  PageKind,
  PageScanner,
  ProcessView,
  SpaceView,
} from './strategy/view.js';
export type { Process, ProcessAccount, ProcessBody, Space } from './handles.js';
export { WaitWindow } from './cpu/wait-window.js';
export { Watchdog } from './watchdog.js';
export type { Instruments } from './instruments.js';
export { Halt } from './halt.js';
export { BLOCKED, type BootMemory, Kernel, type SpawnOptions } from './kernel.js';
export { machineFacts } from './machine-facts.js';
export type { Origin } from './memory/address-space.js';
export { BadVictimError } from './memory/reclaimer.js';
export {
  type DiskOptions,
  type KernelCosts,
  type KernelModelName,
  type KernelOptions,
  paperKernelOptions,
  type SwapOptions,
} from './options.js';
export type { KernelStatistics } from './statistics.js';
export { type SizeClass, sizeClassOf } from './swap/size-classes.js';
