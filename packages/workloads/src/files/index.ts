export {
  type BundledRecording,
  bundledRecordings,
  type BundledRun,
  bundledRuns,
  bundledTraces,
  type BundledWorkload,
  type CountedRun,
} from './bundled/bundled-workloads.js';
export type { L3Counts, WholeRun } from './bundled/whole-run.js';
export type { FileError } from './file-error.js';
export { formatNames, type Memory, type MemoryPiece, type MemoryRegion } from './image/memory.js';
export { type ImageOptions, readImage } from './image/read-image.js';
export { isZeroPage } from './image/zero-page.js';
export type { Origin } from './input/open-input.js';
export { readProcess } from './live/read-process.js';
export { type OpenOptions, openWorkload } from './open-workload.js';
export { recordExactly, type ExactOptions } from './recorder/exact/record-exactly.js';
export { type RecorderOptions, recordProcess } from './recorder/recorder.js';
export type { RecordingSummary } from './recording/summary.js';
export { inputFiles } from './reference.js';
export { parametersOf } from './workload-parameters.js';
