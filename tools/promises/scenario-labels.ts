import type { RunResult } from '@mxtlab/simulator';
import type { UserProject } from './user-project.js';

export const labelOf = ({ machine, workload, policy, seed }: RunResult): string =>
  [machine, workload, policy, seed].join(' | ');

/** The runs that a stored scenario stands for. A label holds each departure from a default. */
export function scenarioLabels(project: UserProject, file: string): string[] {
  const words = `compare stored/scenarios/${file} --set timeLimit=1ms --json`;
  return (JSON.parse(project.mxtlab('.', words)) as { runs: RunResult[] }).runs.map(labelOf);
}
