export type {
  Capacity,
  CapacityCertainty,
  CapacityConfirmation,
  CapacityDoubt,
  CapacityPoint,
  CapacityPool,
  CapacityRange,
  CapacitySettings,
  CapacitySnippet,
  ConfirmedCapacity,
  ConfirmedRun,
  MachineCapacity,
} from './capacity/capacity.js';
export {
  renderCapacity,
  renderCapacityFigure,
  renderCapacityText,
} from './capacity/render-capacity.js';
export { capacityVerdict } from './capacity/sentence.js';
export { curveTable } from './capacity/tables.js';
export { doubtText } from './capacity/wording.js';
export { explainDeath } from './death/explain-death.js';
export { type Prediction, renderPredictions } from './figures/prediction-figure.js';
export { renderSideBySide } from './figures/side-by-side.js';
export { renderFigures } from './page/render-figures.js';
export { renderReport } from './page/render-report.js';
export { renderReproduction, renderReproductionText } from './reproduction/render-reproduction.js';
export type { Claim, Reproduction } from './reproduction/reproduction.js';
export { renderSensitivity, renderSensitivityText } from './sensitivity/render-sensitivity.js';
export type {
  InputValue,
  SavingVerdict,
  Sensitivity,
  SensitivityInput,
  SensitivityPoint,
  SensitivityVerdict,
} from './sensitivity/sensitivity.js';
export { sensitivityVerdict } from './sensitivity/sentence.js';
export { sensitivityTable } from './sensitivity/tables.js';
export { compareRuns, type Comparison } from './statistics/compare-runs.js';
export type { Estimate } from './statistics/estimate.js';
export type { Standing } from './statistics/standing.js';
export type { Trial } from './statistics/trial.js';
export { comparisonTable } from './tables/comparison-table.js';
export type { Cell, Column, Table } from './tables/table.js';
export { toCsv } from './tables/to-csv.js';
export { toLatex } from './tables/to-latex.js';
export { escapeMarkdown, toMarkdown } from './tables/to-markdown.js';
export { toText } from './tables/to-text.js';
export { explainReserve } from './text/reserve.js';
export { machineRefusal } from './text/size-mismatch.js';
export { renderBriefText } from './summary/summary.js';
export { renderLatex, renderMarkdown, renderText } from './summary/summary.js';
export { verdict } from './text/verdict.js';
export { thin as thinTimeline } from './timelines/packing.js';
