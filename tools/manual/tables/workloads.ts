import { workloads } from '@mxtlab/workloads';
import { bundledRecordings, bundledTraces, parametersOf } from '@mxtlab/workloads/files';
import type { Blocks } from '../../validate/blocks.js';
import { itemList, nameTable, type Parameters, parameterTable } from './parameters.js';

const settable = (...references: string[]): Parameters =>
  Object.fromEntries(
    references
      .map(parametersOf)
      .flatMap(({ running, opening }) => Object.entries({ ...running, ...opening })),
  );

export const workloadBlocks = (): Blocks => ({
  generated: itemList(workloads),
  recordings: nameTable('Workload', bundledRecordings),
  traces: nameTable('Workload', bundledTraces),
  'recording-parameters': parameterTable(settable('recording:PATH')),
  'image-parameters': parameterTable(settable('image:PATH')),
  'trace-parameters': parameterTable(settable('trace:PATH', 'trace:PATH+image:PATH')),
});
