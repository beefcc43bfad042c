import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from '../command.js';
import { matrixFlags, type OutputFlags } from '../experiment/flags.js';
import { prepareFolder, writeOutput } from '../experiment/out-folder.js';
import { type MatrixFlags, type Plan, planExperiment } from '../experiment/plan.js';
import { badInput, type Failure } from '../failure.js';
import { gateWords } from '../gate/flags.js';
import { checkGateApplies, openGate } from '../gate/gate.js';
import { isCommand } from '../scenario/paths.js';
import { askCluster, checkArraySize } from '../slurm/array-limit.js';
import {
  mergeScript,
  quote,
  shardScript,
  type Submission,
  submitScript,
} from '../slurm/scripts.js';
import { type JobNumbers, submit } from '../slurm/submit.js';
import { print, printJson, tell } from '../terminal.js';

const DEFAULT_SHARDS = 16;

interface SlurmFlags extends MatrixFlags, OutputFlags {
  readonly shards?: number;
  readonly maxRunning?: number;
  readonly jobs?: number;
  readonly sbatch?: readonly string[];
  readonly submit: boolean;
}

/** The flags again as words, for each task's `compare`. */
const matrixWords = (flags: MatrixFlags): string[] =>
  matrixFlags.flatMap((option) => {
    const name = option.attributeName() as keyof MatrixFlags;
    const escape = (item: string) =>
      name === 'set' || isCommand(item) ? item : item.replaceAll(',', '\\,');
    return [flags[name] ?? []]
      .flat()
      .map((item) => (item === true ? option.long! : `${option.long}=${escape(String(item))}`));
  });

function submissionOf(plan: Plan, file: string | undefined, flags: SlurmFlags): Submission {
  const shards = flags.shards ?? Math.min(DEFAULT_SHARDS, plan.runs.length);
  return {
    workingFolder: process.cwd(),
    // Named for the experiment, so that it resumes, and an earlier one's shards stay apart.
    jobFolder: resolve(flags.out, `slurm-${plan.experiment.slice(0, 8)}-${shards}`),
    shards,
    maxRunning: flags.maxRunning,
    cpusPerTask: flags.jobs ?? 1,
    program: [process.execPath, realpathSync(process.argv[1]!)],
    compareArguments: [...matrixWords(flags), ...(file === undefined ? [] : ['--', file])],
    mergeArguments: [
      `--out=${flags.out}`,
      ...gateWords(flags),
      ...(flags.figures ? ['--figures'] : []),
    ],
    sbatchOptions: flags.sbatch ?? [],
  };
}

/** Scripts that are only written may be meant for another cluster, so this one is not asked. */
function checkShards(job: Submission, plan: Plan, flags: SlurmFlags): E.Either<Failure, void> {
  const idle = job.shards - plan.runs.length;
  const waste = `--shards ${job.shards}: ${idle} of the tasks would have no run to do.`;
  return pipe(
    checkArraySize(job.shards, flags.submit ? askCluster() : ''),
    E.map((warnings) => {
      for (const warning of idle > 0 ? [...warnings, waste] : warnings) tell(`Warning: ${warning}`);
    }),
  );
}

/** Gives the path of the script that submits the other two. */
const writeScripts = (job: Submission) =>
  pipe(
    prepareFolder(job.jobFolder),
    TE.flatMap(() => writeOutput(job.jobFolder, 'shard.sh', shardScript(job))),
    TE.bindTo('shard'),
    TE.bind('merge', () => writeOutput(job.jobFolder, 'merge.sh', mergeScript(job))),
    TE.flatMap((paths) => writeOutput(job.jobFolder, 'submit.sh', submitScript(job, paths))),
  );

function answer(job: Submission, script: string, flags: SlurmFlags, numbers?: JobNumbers): void {
  const { shards, jobFolder } = job;
  if (flags.json) return printJson({ formatVersion: 1, shards, jobFolder, script, ...numbers });
  print(
    numbers
      ? `Submitted job ${numbers.arrayJob}, an array of ${shards}, and the merge as job ${numbers.mergeJob}.`
      : `Wrote the scripts for an array of ${shards}. To submit it: sh ${quote(script)}`,
  );
  print(`Logs will be in ${jobFolder}, and the report in ${flags.out}.`);
}

export const slurm: Command<SlurmFlags> = ([file], flags) =>
  pipe(
    file === '-' || file?.startsWith('/dev/')
      ? TE.left(badInput(`${file}: each task reads the scenario later, so it must be in a file`))
      : planExperiment(file, flags),
    TE.tap(({ runs }) =>
      TE.flatMapEither(openGate(flags), (gate) =>
        checkGateApplies(
          gate,
          runs.map(({ request }) => request),
        ),
      ),
    ),
    TE.map((plan) => ({ plan, job: submissionOf(plan, file, flags) })),
    TE.tapEither(({ plan, job }) => checkShards(job, plan, flags)),
    TE.bind('script', ({ job }) => writeScripts(job)),
    TE.flatMapEither(({ job, script }) =>
      pipe(
        flags.submit ? submit(script) : E.right<Failure, JobNumbers | undefined>(undefined),
        E.map((numbers) => answer(job, script, flags, numbers)),
      ),
    ),
  );
