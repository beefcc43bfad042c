import type { Capacity } from '@mxtlab/report';
import type { ScenarioError } from '@mxtlab/simulator';
import { capacity, type CapacityOptions } from '@mxtlab/studies';
import type { TaskEither } from 'fp-ts/lib/TaskEither.js';
import type { Experiment } from '../experiment/load-experiment.js';
import { badInput, type Failure } from '../failure.js';
import { searching } from '../search/searching.js';
import { CannotConfirmError } from './confirming.js';

/** The study's options and the scenario's keys that it can refuse are all flags too. */
const refused = ({ path, message }: ScenarioError): Failure =>
  badInput(path.length === 1 ? `--${path[0]}: ${message}` : message);

const explain = (thrown: unknown): Failure | undefined =>
  thrown instanceof CannotConfirmError ? badInput(`--confirm: ${thrown.message}`) : undefined;

/** Carries out the study on threads, with a progress bar. */
export const findCapacity = (
  experiment: Experiment,
  { jobs, confirm, ...options }: CapacityOptions & { readonly jobs?: number },
): TaskEither<Failure, Capacity> =>
  searching(experiment, { jobs, refused, explain }, (host, { onPlanned, stop }) =>
    capacity(
      experiment.runs.map(({ scenario }) => scenario),
      {
        ...options,
        ...host,
        onPlanned,
        confirm: confirm && {
          ...confirm,
          onLinux(trial) {
            // The bar is the model's, and would draw over what the guests report.
            stop();
            return confirm.onLinux(trial);
          },
        },
      },
    ),
  );
