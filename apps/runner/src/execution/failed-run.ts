import {
  type Failure,
  nothingMeasured,
  RESULT_FORMAT_VERSION,
  type RunResult,
} from '@mxtlab/simulator';
import type { RunRequest } from './run-request.js';

/** The result of a run that could not start or had to be killed, and so measured nothing. */
export function failedRun(request: RunRequest, failure: Failure): RunResult {
  const { engine, workload, policy, machine, seed, strategies, idealised, scenario } = request;
  return {
    formatVersion: RESULT_FORMAT_VERSION,
    ...{ engine, workload, policy, machine, seed, strategies, idealised },
    outcome: 'failed',
    failure,
    ...nothingMeasured,
    summary: { ...nothingMeasured.summary, seconds: failure.seconds },
    scenario,
  };
}
