import { type ChildProcess, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const bin = fileURLToPath(new URL('../../bin/mxtlab.js', import.meta.url));

export interface Ended {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

const SMALL = ['machine.installed=96MiB', 'machine.guest.accelerator=emulation'];

function readOrNothing(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

/** Someone with a folder and a temporary folder of their own, who runs small guests. */
export class User {
  readonly folder = mkdtempSync(join(tmpdir(), 'mxtlab-user-'));
  readonly temporary = join(this.folder, 'temporary');

  constructor(files: Readonly<Record<string, string>> = {}) {
    mkdirSync(this.temporary);
    for (const [name, text] of Object.entries(files)) writeFileSync(join(this.folder, name), text);
  }

  /** `wrapper` is a program to run the command under. Later settings replace the small machine's. */
  start([verb, ...words]: readonly string[], wrapper: readonly string[] = []) {
    const settings = ['--engine', 'linux', ...SMALL.flatMap((setting) => ['--set', setting])];
    const [program, ...rest] = [...wrapper, process.execPath, bin, verb!, ...settings, ...words];
    const env = { ...process.env, TMPDIR: this.temporary };
    const child = spawn(program!, rest, { cwd: this.folder, env, detached: true });
    const printed = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].setEncoding('utf8').on('data', (text: string) => (printed[name] += text));
    }
    const ended = new Promise<Ended>((end) =>
      child.on('close', (status) => end({ status, ...printed })),
    );
    return { child, ended };
  }

  /** What the command prints with `--json`. It must succeed. */
  async json(...words: string[]): Promise<unknown> {
    const { status, stdout, stderr } = await this.start([...words, '--json']).ended;
    if (status !== 0) throw new Error(`mxtlab ended with ${status}: ${stderr}`);
    return JSON.parse(stdout);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }
}

/** A process that has ended and awaits its parent is not running. */
export const isRunning = (pid: number): boolean =>
  /\) [^Z]/.test(readOrNothing(`/proc/${pid}/stat`));

export const guestsOf = ({ pid }: ChildProcess): number[] =>
  readdirSync('/proc')
    .filter((name) =>
      new RegExp(`^\\d+ \\(qemu-system.*\\) \\S ${pid} `).test(readOrNothing(`/proc/${name}/stat`)),
    )
    .map(Number);
