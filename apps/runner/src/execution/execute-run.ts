import {
  decodeScenario,
  type PlannedRun,
  planRuns,
  type RunOptions,
  runPlanned,
  type RunResult,
} from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Failure } from '../failure.js';
import { speakingAs } from '../plugin-output.js';
import { loadRegistry, openFiles } from '../plugins/load-registry.js';
import { refusal } from '../scenario/source.js';
import { type DecisionsFile, writerTo } from './decisions-file.js';
import { failedRun } from './failed-run.js';
import type { RunRequest } from './run-request.js';

const refuse = refusal([]);

export const replan = ({ scenario, folder }: RunRequest): TE.TaskEither<Failure, PlannedRun> =>
  pipe(
    TE.fromEither(E.mapLeft(refuse)(decodeScenario(scenario))),
    TE.bindTo('decoded'),
    TE.bind('loaded', ({ decoded }) => loadRegistry(decoded, { folder, refuse })),
    TE.flatMapEither(({ decoded, loaded }) =>
      E.mapLeft(refuse)(planRuns(decoded, loaded.registry)),
    ),
    TE.flatMap((runs) => openFiles(runs[0]!)),
  );

/** The machine, policy and workload of a request, as objects. */
export const setupOf = (request: RunRequest): TE.TaskEither<Failure, PlannedRun['setup']> =>
  TE.map(({ setup }: PlannedRun) => setup)(replan(request));

export interface ExecuteOptions extends Omit<RunOptions, 'onDecision'> {
  readonly decisions?: DecisionsFile;
}

async function carryOut(request: RunRequest, options: RunOptions): Promise<RunResult> {
  if (request.loadFailure) return failedRun(request, request.loadFailure);
  const planned = await replan(request)();
  if (E.isLeft(planned)) {
    return failedRun(request, { source: 'input', seconds: 0, message: planned.left.message });
  }
  if (request.engine === 'linux') {
    const { runOnLinux } = await import('@mxtlab/guest');
    return runOnLinux(planned.right, { ...options, base: request.folder });
  }
  if (!request.sizing) return runPlanned(planned.right, options);
  const { sizedRun } = await import('./sized-run.js');
  return runPlanned(sizedRun(planned.right, request.sizing), options);
}

/** Carries out a request on this thread. */
export async function executeRun(
  request: RunRequest,
  { decisions, ...options }: ExecuteOptions = {},
): Promise<RunResult> {
  const result = await carryOut(request, {
    ...options,
    onDecision: decisions && writerTo(decisions),
  });
  if (!result.failure?.stack || request.loadFailure) return result;
  const { withSourceStack } = await import('../plugins/source-stack.js');
  return { ...result, failure: withSourceStack(result.failure, request.folder) };
}

/** The same, with the run's name and its simulated time before each line that a plug-in prints. */
export function executeNamed(
  request: RunRequest,
  options: ExecuteOptions & { readonly heartbeat: Float64Array },
): Promise<RunResult> {
  const speaker = (): string => `${request.name}, ${options.heartbeat[1]!.toFixed(3)} s`;
  return speakingAs(speaker, () => executeRun(request, options));
}
