import type { WorkloadParameter } from '../workload.js';
import { imageParameters } from './image/image-workload.js';
import { recordingParameters } from './replay/recording-workload.js';
import { partsOf } from './reference.js';
import { traceOptionParameters } from './trace/options.js';
import { traceParameters } from './trace-replay/trace-workload.js';

type ParameterSet = Readonly<Record<string, WorkloadParameter>>;

const imageFormat = {
  default: 'auto',
  help: "auto detects the image's format; raw treats the whole file as memory, whatever it looks like",
  choices: ['auto', 'raw'],
};

const mappedFiles = {
  default: false,
  help: 'also use the pages of mapped files that are in a core dump',
};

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
