/** One word for sh, whatever it holds. */
export const quote = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

const line = (words: readonly string[]): string => words.map(quote).join(' ');

// sbatch reads #SBATCH lines only until the first command, so none can come from a user's text.
const script = (purpose: string, ...lines: string[]): string =>
  ['#!/bin/sh', `# ${purpose}`, 'set -eu', ...lines, ''].join('\n');

export interface Submission {
  /** Where the user's relative paths start. */
  readonly workingFolder: string;
  /** For the scripts, the logs and the shards. */
  readonly jobFolder: string;
  readonly shards: number;
  /** The most tasks that may run at once. */
  readonly maxRunning?: number;
  readonly cpusPerTask: number;
  /** The words that start mxtlab. */
  readonly program: readonly string[];
  readonly compareArguments: readonly string[];
  readonly mergeArguments: readonly string[];
  readonly sbatchOptions: readonly string[];
}

export const shardScript = (job: Submission): string =>
  script(
    'One task of the job array. Run again, it resumes.',
    `cd ${quote(job.workingFolder)}`,
    `exec ${line([...job.program, 'compare', `--out=${job.jobFolder}`])} \\`,
    `  --shard "$SLURM_ARRAY_TASK_ID/${job.shards}" --jobs "\${SLURM_CPUS_PER_TASK:-1}" \\`,
    `  ${line(job.compareArguments)}`,
  );

export const mergeScript = (job: Submission): string =>
  script(
    'Joins the shards, or names those that are missing.',
    `cd ${quote(job.workingFolder)}`,
    `exec ${line([...job.program, 'merge', ...job.mergeArguments, job.jobFolder])}`,
  );

/** sbatch expands `%` in the name of a log. */
const logOption = (folder: string, pattern: string): string =>
  `--output=${folder.replaceAll('%', '%%')}/${pattern}`;

export function submitScript(job: Submission, paths: { shard: string; merge: string }): string {
  const sbatch = (name: string, log: string, ...more: string[]) =>
    line([
      'sbatch',
      '--parsable',
      `--job-name=${name}`,
      logOption(job.jobFolder, log),
      ...more,
      ...job.sbatchOptions,
    ]);
  const array = sbatch('mxtlab', 'shard-%a.log', `--cpus-per-task=${job.cpusPerTask}`);
  const tasks = `1-${job.shards}${job.maxRunning ? `%${job.maxRunning}` : ''}`;
  return script(
    "Submits the job array and the merge, and prints each one's job number.",
    `cd ${quote(job.workingFolder)}`,
    `array=$(${array} --array=${tasks} ${quote(paths.shard)})`,
    'echo "${array%%;*}"',
    '# afterany: a shard with a failed run exits with 1, and its other runs are still wanted.',
    `merge=$(${sbatch('mxtlab-merge', 'merge.log')} "--dependency=afterany:\${array%%;*}" ${quote(paths.merge)})`,
    'echo "${merge%%;*}"',
  );
}
