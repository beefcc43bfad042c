import { runScript } from '@mxtlab/guest';
import { PAGE_BYTES } from '@mxtlab/workloads';
import * as E from 'fp-ts/lib/Either.js';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FILE_PAGES, type MachineName } from './cases.js';
import { compiled } from './compiled.js';
import { type Nodes, numaOptions } from './nodes.js';

/** guest/script.sh gives zram the same. */
export const SWAP_BYTES = 256 * 2 ** 20;

/** Under each of these in turn, guest/script.sh's task `store` fills zram. */
export const CODECS = ['lz4', 'zstd'];

const SCRIPT = join('tools', 'validate', 'guest', 'script.sh');
const MEMORY_MIB = 128;

/** What a boot printed: files by `before PATH` or `after PATH`. */
export interface Console {
  file(name: string): string;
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

const consoleOf = E.match((cause: string): Console => {
  throw new Error(cause);
}, parse);

/** Has the image built if it is not, and gives the kernel's release. */
export async function buildGuest(): Promise<string> {
  const booted = consoleOf(
    await runScript({ script: 'echo @release; uname -r; echo @end', memoryMiB: MEMORY_MIB }),
  );
  return booted.file('release').trim();
}

/** A nanosecond an instruction, so that the emulator's speed does not show. */
const COUNTED_CLOCK = ['-icount', 'shift=0'];

export interface Timing {
  /** Whether the guest's clock counts instructions. Otherwise it is the host's. */
  readonly countsInstructions?: boolean;
  /** More settings for guest/script.sh. */
  readonly words?: readonly string[];
}

/**
 * Boots an emulated machine with one CPU and no network. `input` is its second disk: for the task
 * `disk`, an ext4 file system whose script `run` is run. `memory` is in MiB, or two nodes.
 */
export async function boot(
  machine: MachineName,
  task: 'replay' | 'store' | 'disk',
  input: Uint8Array,
  memory: number | Nodes = task === 'store' ? 2 * MEMORY_MIB + (input.length >> 20) : MEMORY_MIB,
  { countsInstructions, words = [] }: Timing = {},
): Promise<Console> {
  const nodes = typeof memory === 'number' ? undefined : memory;
  const binding = nodes?.isBound ? ['binding=bind'] : [];
  const printed = await runScript({
    script: readFileSync(SCRIPT, 'utf8'),
    memoryMiB: typeof memory === 'number' ? memory : memory.dramMiB + memory.lowerMiB,
    programs: { replay: compiled(join('guest', 'replay.c')) },
    features: task === 'disk' ? ['pools', 'ext4'] : ['pools'],
    disks: [
      { bytes: SWAP_BYTES },
      { bytes: Math.ceil(input.length / 2 ** 16) * 2 ** 16, content: input },
      { bytes: FILE_PAGES * PAGE_BYTES },
    ],
    kernelWords: [
      'transparent_hugepage=never',
      `machine=${machine}`,
      `task=${task}`,
      ...binding,
      ...words,
    ],
    patienceSeconds: task === 'disk' ? 3600 : undefined,
    qemuOptions: [
      ...(nodes ? numaOptions(nodes) : []),
      ...(countsInstructions ? COUNTED_CLOCK : []),
    ],
  });
  return consoleOf(printed);
}
