// Counts each program's whole run for Figure 6, and makes the built-in traces anew.
// On Debian for x86-64: node tools/recordings/trace.js [NAME...]
import { createJiti } from 'jiti';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { captureEach, env, failureOf, fromHere, scriptOf } from './bundle.js';
import { programs } from './programs.js';

const jiti = createJiti(import.meta.url, { tsconfigPaths: true, interopDefault: false });
const { countRun } = await jiti.import('./count-run.ts');
const { TraceWindow } = await jiti.import('./trace-window.ts');

const VALGRIND = 'valgrind --quiet --tool=l2-misses --trace-children=yes';

async function trace({ name, command, traced, oneWindowIn }, cwd) {
  execFileSync(fromHere('build-tracer.sh'), { cwd, env });
  const child = spawn(
    'sh',
    ['-c', scriptOf(`${VALGRIND} --one-window-in=${oneWindowIn ?? 1} ${command}`)],
    {
      cwd,
      env: { ...env, VALGRIND_LIB: join(cwd, 'tracer') },
      stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
      detached: true,
    },
  );
  const stop = () => process.kill(-child.pid, 'SIGKILL');
  process.once('SIGINT', stop);
  const window = traced ? new TraceWindow() : undefined;
  const [counts, [status]] = await Promise.all([
    countRun(child.stdio[3], window),
    once(child, 'exit'),
  ]);
  process.off('SIGINT', stop);
  if (status !== 0) throw failureOf(name, cwd);
  const runs = { ...counts, oneWindowIn };
  return window ? { runs, traces: window.finish() } : { runs };
}

const needs = ['valgrind', 'pkgconf', 'libc6-dev'];
await captureEach(
  programs.map((program) => ({ ...program, packages: [...program.packages, ...needs] })),
  trace,
);
