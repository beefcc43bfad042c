// `@mxtlab/simulator/engine`: what another engine shares with the model, so that both check a
// policy and a workload alike, and give the same result.
export { checkedCodec } from './engine/checked-codec.js';
export { checkedDaemon } from './engine/checked-daemon.js';
export { checkedPolicy } from './engine/checked-policy.js';
export { StepChecker } from './engine/checked-step.js';
export { heardPolicy, IDLE_SLOTS_NOTE, isStockReclaim } from './engine/idle-slots.js';
export { memoryOf } from './engine/memory.js';
export { planWorkload } from './engine/plan-workload.js';
export { pluginStack } from './engine/plugin-stack.js';
export { Recorder } from './engine/recorder.js';
export { failureOf } from './engine/run-machine.js';
export { PartFailure, Supervisor } from './engine/supervisor.js';
export { thresholdsOf, unreachable } from './engine/thresholds.js';
export { resultOf } from './run-planned.js';
export { assumedParameters } from './scenario/uncertain-inputs.js';
export { planScenario } from './simulate.js';
export type { Gauges, WitnessedMachine } from './witness/gauges.js';
export { movedPages } from './witness/periods.js';
export { Witness } from './witness/witness.js';
