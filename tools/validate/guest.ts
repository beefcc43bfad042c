import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PAGE_BYTES } from '@mxtlab/workloads';
import { FILE_PAGES, type MachineName } from './cases.js';
import { type Nodes, numaOptions } from './nodes.js';

/** guest/init gives zram the same. */
export const SWAP_BYTES = 256 * 2 ** 20;

const CACHE = join('node_modules', '.cache', 'mxtlab-guest');
const MEMORY_MIB = 128;
const PATIENCE_SECONDS = 900;

/** What a boot printed: files by `before PATH` or `after PATH`. */
export interface Console {
  file(name: string): string;
}

/** Installs QEMU and the rest if they are missing, and fetches the kernel once. Gives its release. */
export function buildGuest(): string {
  execFileSync('bash', [join('tools', 'validate', 'guest', 'build.sh'), CACHE], {
    stdio: ['ignore', 2, 2],
  });
  return readFileSync(join(CACHE, 'release'), 'utf8').trim();
}

function parse(printed: string): Console {
  // The firmware leaves escape codes on the first line, so a heading need not start one.
  const sections = printed.replaceAll('\r', '').split('@');
  const file = (name: string): string => {
    const section = sections.find((each) => each.startsWith(`${name}\n`));
    if (section) return section.slice(name.length + 1);
    throw new Error(`the guest did not print "${name}". It ended with:\n${printed.slice(-2000)}`);
  };
  return { file };
}

/**
 * Boots an emulated machine with one CPU and no network. `input` is its second disk: for the task
 * `disk`, an ext4 file system whose script `run` is run. `memory` is in MiB, or two nodes.
 */
export function boot(
  machine: MachineName,
  task: 'replay' | 'store' | 'disk',
  input: Uint8Array,
  memory: number | Nodes = task === 'store' ? 2 * MEMORY_MIB + (input.length >> 20) : MEMORY_MIB,
): Console {
  const nodes = typeof memory === 'number' ? undefined : memory;
  const memoryMiB = typeof memory === 'number' ? memory : memory.dramMiB + memory.lowerMiB;
  const folder = mkdtempSync(join(tmpdir(), 'mxtlab-guest-'));
  const disk = (name: string, bytes: number, content: Uint8Array = new Uint8Array()) => {
    const path = join(folder, name);
    writeFileSync(path, content);
    truncateSync(path, bytes);
    return ['-drive', `file=${path.replaceAll(',', ',,')},format=raw,if=virtio,cache=unsafe`];
  };
  // The files of a ramfs cannot be swapped, so only the references' pages are.
  // On a busy host the kernel's check of its timer fails, and it panics.
  const line = `console=ttyS0 quiet panic=-1 nokaslr transparent_hugepage=never cryptomgr.notests no_timer_check rootfstype=ramfs`;
  try {
    const options = [
      ...`-accel tcg -smp 1 -m ${memoryMiB} -nographic -vga none -nic none -no-reboot`.split(' '),
      ...(nodes ? numaOptions(nodes) : []),
      ...['-kernel', join(CACHE, 'vmlinux'), '-initrd', join(CACHE, 'initrd')],
      ...[
        '-append',
        `${line} machine=${machine} task=${task}${nodes?.isBound ? ' binding=bind' : ''}`,
      ],
      ...disk('swap', SWAP_BYTES),
      ...disk('input', Math.ceil(input.length / 2 ** 16) * 2 ** 16, input),
      ...disk('file', FILE_PAGES * PAGE_BYTES),
    ];
    const { stdout, stderr, error } = spawnSync('qemu-system-x86_64', options, {
      stdio: ['ignore', 'pipe', 'pipe'],
      encoding: 'latin1',
      timeout: PATIENCE_SECONDS * 1000,
    });
    if (error) throw new Error(`QEMU did not finish: ${error.message}`);
    return parse(stdout + stderr);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
