import type { SensitivityDesign } from '@mxtlab/studies';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { availableParallelism } from 'node:os';
import type { Failure } from '../failure.js';
import { checkGateApplies, type Gate, openGate } from '../gate/gate.js';
import { passJudgement } from '../gate/judge.js';
import { completeRuns } from './complete-runs.js';
import type { OutputFlags, Shard } from './flags.js';
import { prepareFolder } from './out-folder.js';
import type { MatrixFlags, Plan } from './plan.js';
import { announce, publish } from './publish.js';
import { readResults } from './results.js';
import { type RunAddress, SAVED_RUNS } from './saved-run.js';
import { shareOf, writeShardFile } from './shard-file.js';

export interface ExperimentFlags extends MatrixFlags, OutputFlags {
  readonly jobs?: number;
  readonly shard?: Shard;
}

/** With a design, the runs are a study of sensitivity. Otherwise they are a comparison. */
export type Work = Plan & { readonly sensitivity?: SensitivityDesign };

/** A shard has no verdict, as its runs' baselines may be in other shards. */
function closeShard(
  shard: Shard,
  work: Work,
  own: readonly RunAddress[],
  flags: OutputFlags & Gate,
) {
  const { experiment, code, sensitivity } = work;
  const keys = own.map(({ key }) => key);
  const share = `Shard ${shard.index}/${shard.count} has ${own.length} of ${work.runs.length} runs`;
  return pipe(
    readResults(own),
    TE.tap(() => writeShardFile(flags.out, { ...shard, experiment, code, keys, sensitivity })),
    TE.tap(() =>
      announce(own, flags, `${share}. Give the folder ${flags.out} to \`mxtlab merge\`.`),
    ),
    TE.flatMap((runs) => passJudgement(runs, flags)),
  );
}

/** Runs what the folder lacks of the work or of its shard, and then answers. */
export function carryOut(work: Work, flags: ExperimentFlags): TE.TaskEither<Failure, void> {
  const { out: folder, jobs = availableParallelism(), shard } = flags;
  const runs = shard ? shareOf(work.runs, shard) : work.runs;
  const addresses = runs.map(({ key }) => ({ folder, key }));
  return pipe(
    openGate(flags),
    TE.tapEither((gate) =>
      checkGateApplies(
        gate,
        work.runs.map(({ request }) => request),
      ),
    ),
    TE.tap(() => prepareFolder(folder, SAVED_RUNS)),
    TE.tap(() => completeRuns(runs, { folder, jobs, audit: work.audit })),
    TE.flatMap((gate) =>
      shard
        ? closeShard(shard, work, addresses, { ...flags, ...gate })
        : publish(addresses, { ...flags, ...gate }, work.sensitivity),
    ),
  );
}
