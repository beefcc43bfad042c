export type { Machine } from './machine.js';
export type {
  Action,
  Answer,
  CommandResult,
  Failure,
  Growth,
  GuestFacts,
  LastMoments,
  Measurements,
  Outcome,
  ProbedSample,
  ProcessSummary,
  Reserve,
  Sample,
  Summary,
  Threshold,
} from './measurements.js';
export { type Engine, RESULT_FORMAT_VERSION, type RunResult } from './result.js';
export { simulate, simulateAll, type ScenarioError, type SimulateOptions } from './simulate.js';
export type { Scenario } from './scenario/scenario.js';
export { orThrow, ScenarioRefusedError, simulateAllOrThrow, simulateOrThrow } from './or-throw.js';
export {
  defineScenario,
  type StrictMachine,
  type StrictScenario,
} from './scenario/strict-scenario.js';
export type { Decision } from './witness/answers.js';
export { scenarioSchema } from './scenario/schema.js';

// For the authors of plug-ins.
export { type Codec, DamagedStreamError } from '@mxtlab/compressor';
export { definePolicy, defineStrategy, type Policy } from '@mxtlab/policies';
export type {
  AnySlot,
  Daemon,
  DaemonAccount,
  DaemonMemory,
  DaemonView,
  KernelView,
  MachineFacts,
  Page,
  PageId,
  PageScanner,
  Parameter,
  Placement,
  PolicySlot,
  Probe,
  ProcessView,
  Slot,
  SpaceView,
  StallDecision,
  Strategy,
  StrategyContext,
  Tier,
  Trap,
  WakePlan,
  WatermarkDecision,
  Whereabouts,
  ZeroingDecision,
} from '@mxtlab/vmm';
export {
  defineWorkload,
  LOAD,
  PAGE_BYTES,
  type Program,
  type Step,
  type Workload,
  type WorkloadContext,
  type WorkloadPlan,
} from '@mxtlab/workloads';
export { checkConformance, type ConformanceOptions } from './conformance/check-conformance.js';
export type { Extension } from './registry/registry.js';
export { startStrategy } from './test-kit/start-strategy.js';
export { testDaemonView } from './test-kit/test-daemon-view.js';
export { testMachine } from './test-kit/test-machine.js';
export { testMemory } from './test-kit/test-memory.js';
export { testScanner } from './test-kit/test-scanner.js';
export { testTier } from './test-kit/test-tier.js';
export { testProcess, testView } from './test-kit/test-view.js';

// For a host that loads plug-ins and spreads runs itself, as the mxtlab command does.
export { describeProblem, type Place, type Problem } from './decoding/problem.js';
export { nothingMeasured } from './engine/run-machine.js';
export { runParts } from './engine/setup.js';
export { machinePresets } from './presets/presets.js';
export { builtIns, type Entry, extendRegistry, type Registry } from './registry/registry.js';
export { runPlanned, type RunOptions } from './run-planned.js';
export { writeComposedWorkload } from './scenario/composed.js';
export { type DecodedScenario, decodeScenario } from './scenario/decode-scenario.js';
export { overlayScenario } from './scenario/overlay-scenario.js';
export { type PlannedRun, planRuns } from './scenario/plan-runs.js';
export { missingReferences, type Reference } from './scenario/references.js';
export { writeParameter } from './registry/settings.js';
export { type UncertainInput, uncertainInputs } from './scenario/uncertain-inputs.js';
