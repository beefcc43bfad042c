import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';

const TICKS_A_SECOND = 100;
const KEPT_CHARACTERS = 1000;

/** For the last of the output, where a process that the command left behind keeps the pipe open. */
const LINGER_MS = 200;

export interface NativeRun {
  /** As a shell gives it. */
  readonly status: number;
  /** The end of it. */
  readonly output: string;
  /** Of the processes that were waited for. Never 0. */
  readonly cpuSeconds: number;
  readonly seconds: number;
}

/** `cutime` and `cstime` in proc(5). */
function childrenTicks(): number {
  const fields = readFileSync('/proc/self/stat', 'utf8').split(') ').at(-1)!.split(' ');
  return Number(fields[13]) + Number(fields[14]);
}

/** Runs the text as the guest does: by `sh`, in this folder, with nothing to read. */
export function runNatively(command: string): Promise<NativeRun> {
  const [ticks, startMs] = [childrenTicks(), performance.now()];
  const child = spawn('/bin/sh', ['-c', '--', command], { stdio: ['ignore', 'pipe', 'pipe'] });
  const pipes = [child.stdout, child.stderr];
  let output = '';
  for (const pipe of pipes) {
    pipe
      .setEncoding('utf8')
      .on('data', (text) => (output = (output + text).slice(-KEPT_CHARACTERS)));
  }
  child.on('exit', () => setTimeout(() => pipes.forEach((it) => it.destroy()), LINGER_MS).unref());
  return new Promise((resolve, reject) =>
    child.on('error', reject).on('close', (code, signal) =>
      resolve({
        status: code ?? 128 + constants.signals[signal!],
        output,
        cpuSeconds: Math.max(1, childrenTicks() - ticks) / TICKS_A_SECOND,
        seconds: (performance.now() - startMs) / 1000,
      }),
    ),
  );
}
