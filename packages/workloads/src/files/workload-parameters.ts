import type { WorkloadParameter } from '../workload.js';
import { imageParameters } from './image/image-workload.js';
import { recordingParameters } from './replay/recording-workload.js';
import { partsOf } from './reference.js';
import { traceOptionParameters } from './trace/options.js';
import { traceParameters } from './trace-replay/trace-workload.js';

type ParameterSet = Readonly<Record<string, WorkloadParameter>>;

const imageFormat = {
  default: 'auto',
  help: "raw takes the image's bytes for memory, whatever they look like",
  choices: ['auto', 'raw'],
};

const mappedFiles = { default: false, help: "keep a core's mapped files" };

/**
 * What can be set for a reference, known without opening it: the parameters of its workload, and
 * those that `openWorkload` takes as options.
 */
export function parametersOf(reference: string): { running: ParameterSet; opening: ParameterSet } {
  const [part, content] = partsOf(reference);
  if (part?.kind === 'image') {
    return { running: imageParameters, opening: { format: imageFormat, mappedFiles } };
  }
  if (part?.kind !== 'trace') return { running: recordingParameters, opening: {} };
  return {
    running: traceParameters(content !== undefined),
    opening: {
      ...traceOptionParameters,
      ...(content?.kind === 'image' && { imageFormat, mappedFiles }),
    },
  };
}
