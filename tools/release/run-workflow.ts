// Carries out a GitHub workflow on this machine, as far as the starter's needs: its commands are
// run by bash, and its actions are imitated. Anything else in it is an error, and is not skipped.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { run } from '../run-program.js';

type Values = Readonly<Record<string, string>>;

interface Step {
  readonly if?: string;
  readonly run?: string;
  readonly uses?: string;
  readonly env?: Values;
  readonly with?: Values;
}

interface Job {
  readonly if?: string;
  readonly needs?: string;
  readonly strategy?: { readonly matrix: { readonly shard: readonly number[] } };
  readonly steps: readonly Step[];
}

export interface WorkflowRun {
  readonly failedJobs: readonly string[];
  /** All that its commands printed. */
  readonly log: string;
  readonly summary: string;
  /** The folder that holds each artifact's. */
  readonly artifacts: string;
}

function runsAfterFailure(condition?: string): boolean {
  if (condition === undefined || condition === '${{ !cancelled() }}')
    return condition !== undefined;
  throw new Error(`The condition ${condition} is not imitated.`);
}

function filled(values: Values = {}, context: Values): Values {
  const valueOf = (_: string, name: string): string => {
    if (!(name in context)) throw new Error(`The expression ${name} is not imitated.`);
    return context[name]!;
  };
  const entries = Object.entries(values).map(([key, text]) => [
    key,
    String(text).replace(/\$\{\{ (.*?) \}\}/g, valueOf),
  ]);
  return Object.fromEntries(entries);
}

function imitate(action: string, given: Values, checkout: string, artifacts: string): void {
  const path = join(checkout, given.path ?? '');
  if (action === 'actions/checkout') {
    // Its node_modules stay from job to job, so that only the first install takes time.
    run('git', ['clean', '-dxf', '--exclude', '/node_modules'], checkout);
  } else if (action === 'actions/upload-artifact') {
    // Hidden files are left out unless they are asked for.
    const filter = (file: string): boolean => !/[/\\]\./.test(file.slice(path.length));
    if (existsSync(path)) cpSync(path, join(artifacts, given.name!), { recursive: true, filter });
  } else if (action === 'actions/download-artifact') {
    for (const name of readdirSync(artifacts).filter((it) =>
      it.startsWith(given.pattern!.replace(/\*$/, '')),
    )) {
      cpSync(join(artifacts, name), join(path, name), { recursive: true });
    }
  } else if (action !== 'actions/setup-node')
    throw new Error(`The action ${action} is not imitated.`);
}

/** `checkout` is a clone of the project. */
export function runWorkflow(checkout: string, file: string, scratch: string): WorkflowRun {
  const { jobs } = parse(readFileSync(join(checkout, file), 'utf8')) as {
    jobs: Record<string, Job>;
  };
  const folder = mkdtempSync(join(scratch, 'workflow-'));
  const [artifacts, summary] = [join(folder, 'artifacts'), join(folder, 'summary.md')];
  mkdirSync(artifacts);
  writeFileSync(summary, '');
  const failedJobs = new Set<string>();
  let log = '';

  function succeeds(step: Step, context: Values): boolean {
    if (step.uses) {
      imitate(step.uses.split('@')[0]!, filled(step.with, context), checkout, artifacts);
      return true;
    }
    const env = { ...process.env, ...filled(step.env, context), GITHUB_STEP_SUMMARY: summary };
    const { status, stdout, stderr } = spawnSync('bash', ['-e', '-c', step.run!], {
      cwd: checkout,
      env,
      encoding: 'utf8',
    });
    log += `$ ${step.run}\n${stdout}${stderr}exit ${status}\n`;
    return status === 0;
  }

  for (const [name, job] of Object.entries(jobs)) {
    if (failedJobs.has(job.needs ?? '') && !runsAfterFailure(job.if)) continue;
    const shards = job.strategy?.matrix.shard ?? [1];
    for (const shard of shards) {
      const context = {
        'matrix.shard': String(shard),
        'strategy.job-total': String(shards.length),
      };
      let isSound = true;
      for (const step of job.steps) {
        if ((runsAfterFailure(step.if) || isSound) && !succeeds(step, context)) isSound = false;
      }
      if (!isSound) failedJobs.add(name);
    }
  }
  return { failedJobs: [...failedJobs], log, summary: readFileSync(summary, 'utf8'), artifacts };
}
