import { type ChildProcess, spawn } from 'node:child_process';
import { openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Image } from '../image/image.js';
import { KERNEL_FILE } from '../image/kernel.js';
import { type Feature, modulesFor } from '../image/modules.js';
import init from '../native/init.sh';
import { FD } from '../protocol.js';
import { cpio } from './cpio.js';
import type { TemporaryFiles } from './temporary-files.js';

export interface Boot {
  /** Run by the guest's first process, in BusyBox's shell. */
  readonly script: string;
  readonly features: readonly Feature[];
  /** For the guest's `/bin`, by name. */
  readonly programs: Readonly<Record<string, Uint8Array>>;
  readonly options: readonly string[];
  readonly kernelWords: readonly string[];
  /** QEMU's descriptors from `FD.LINK` on. */
  readonly descriptors: readonly (number | 'pipe')[];
  readonly env?: Readonly<Record<string, string>>;
}

export interface QemuProcess {
  readonly child: ChildProcess;
  /** What the guest's console and QEMU printed, once it has ended. */
  readonly ended: Promise<string>;
}

const MOST_PRINTED = 2 ** 22;

const KERNEL_WORDS = [
  ...[
    'console=ttyS0',
    'quiet',
    'panic=-1',
    'reboot=t',
    'oops=panic',
    'nokaslr',
    'cryptomgr.notests',
  ],
  // On a busy host the kernel's check of its timer fails, and it panics.
  'no_timer_check',
  // The files of a ramfs cannot be swapped, so only the workload's pages are.
  'rootfstype=ramfs',
];

export const descriptorPath = (file: number): string => `/proc/self/fd/${file}`;

function ramDisk(image: Image, { script, features, programs }: Boot): Buffer {
  const modules = modulesFor(image.kernelFolder, features);
  return cpio(['bin', 'dev', 'mnt', 'modules', 'proc', 'sys'], {
    init,
    script,
    'bin/busybox': readFileSync(image.busybox),
    ...Object.fromEntries(Object.entries(programs).map(([name, it]) => [`bin/${name}`, it])),
    ...Object.fromEntries(modules.map((module, at) => [`modules/${100 + at}.ko`, module])),
  });
}

/** Starts a machine with one CPU and no network. It is killed when the calling thread ends. */
export function startQemu(image: Image, boot: Boot, files: TemporaryFiles): QemuProcess {
  const { qemu } = image;
  const initrd = ramDisk(image, boot);
  const board = files.adopt(openSync(join(image.programFolder, 'board.so'), 'r'));
  const options = [
    ...qemu.options,
    ...'-nodefaults -no-user-config -display none -serial stdio -smp 1 -no-reboot'.split(' '),
    ...['-kernel', join(image.kernelFolder, KERNEL_FILE), '-initrd', descriptorPath(FD.INITRD)],
    ...['-append', [...KERNEL_WORDS, ...boot.kernelWords].join(' ')],
    ...boot.options,
  ];
  const child = spawn(qemu.program, options, {
    stdio: [
      'ignore',
      'pipe',
      'pipe',
      board,
      files.create(initrd.length, initrd),
      ...boot.descriptors,
    ],
    env: { ...qemu.env, ...boot.env, LD_PRELOAD: descriptorPath(FD.BOARD) },
    // Ctrl-C would otherwise reach it first, and pass for a failure of the run.
    detached: true,
  });
  let printed = '';
  const keep = (text: string): void => void (printed = (printed + text).slice(-MOST_PRINTED));
  for (const stream of [child.stdout, child.stderr]) stream?.setEncoding('latin1').on('data', keep);
  const ended = new Promise<string>((resolve) => {
    child.on('error', ({ message }) => resolve(message));
    child.on('close', (_, signal) => resolve(signal ? `${printed}\nQEMU got ${signal}` : printed));
  });
  return { child, ended };
}
