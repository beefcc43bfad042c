import type { Machine } from '@mxtlab/simulator';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Image } from '../image/image.js';
import type { Feature } from '../image/modules.js';
import governed from '../native/governed.sh';
import { LAYOUT } from '../protocol.js';
import type { Boot } from './qemu-process.js';
import { HIDING_WORD, ramBytesFor } from './ram.js';

export type Accelerator = 'emulation' | 'kvm';

/** A guest that the host governs. */
export interface Board {
  readonly machine: Machine;
  /** Those that its kernel sees. */
  readonly pages: number;
  readonly accelerator: Accelerator;
  readonly seed: number;
  /** Whether it runs a user's command, and so has the host's files. */
  readonly runsCommand: boolean;
}

/** The command's writes, or a generated workload's files. It is sparse. */
export const SCRATCH_BYTES = 2 ** 36;

/** Linux's bounds on a queue's length, given the device's. */
const QUEUE_PAGES = { least: 4, most: LAYOUT.QUEUE_SIZE };

export const queuePagesOf = ({ swap }: Machine): number =>
  Math.min(QUEUE_PAGES.most, Math.max(QUEUE_PAGES.least, swap.queuePages));

/** The paper's 450 MHz is nearest to 2 ns. QEMU's least is 1 ns, and its steps are powers of 2. */
export const instructionNanoseconds = ({ cpuSpeed }: Machine): number =>
  2 ** Math.min(10, Math.max(0, Math.round(Math.log2(2 / cpuSpeed))));

/** Linux lets go of no swap smaller than this. */
const LEAST_SWAP_BYTES = 40_960;

export const swapBytesOf = ({ swap }: Machine): number =>
  swap.sizeBytes < LEAST_SWAP_BYTES ? 0 : swap.sizeBytes;

/** These need KVM's own interrupt controller or clock. */
const KVM_ONLY = [
  'kvmclock',
  'kvm-asyncpf',
  'kvm-asyncpf-int',
  'kvm-pv-eoi',
  'kvm-pv-ipi',
  'kvm-pv-unhalt',
  'x2apic',
  'tsc-deadline',
];

/** Every timer is QEMU's own, which the board can stop. */
export const KVM_CPU = {
  options: [
    '-accel',
    'kvm,kernel-irqchip=off',
    '-cpu',
    `host,${KVM_ONLY.map((it) => `-${it}`).join()}`,
  ],
  words: ['clocksource=hpet', 'notsc'],
};

/** None of these touches memory management, and each costs an emulated CPU dear. */
const QUICK_BOOT = [
  ...['mitigations=off', 'audit=0', 'lsm=capability', 'acpi=noirq', 'rodata=off'],
  'initcall_blacklist=trace_eval_init,tracer_init_tracefs,jent_mod_init',
];

function cpuOf({ accelerator, machine }: Board): { options: string[]; words: string[] } {
  if (accelerator === 'kvm') return KVM_CPU;
  // The clock counts instructions, and jumps over idle time. With `erms`, Linux would copy and
  // clear memory a byte an instruction.
  const shift = Math.log2(instructionNanoseconds(machine));
  return {
    options: [
      '-accel',
      'tcg,tb-size=256',
      '-icount',
      `shift=${shift},sleep=off`,
      '-cpu',
      'max,-erms,-fsrm,-la57,-smap,-pku',
    ],
    words: ['tsc_early_khz=1000000', 'tsc=reliable'],
  };
}

function devicesOf({ machine, pages, runsCommand }: Board): string[] {
  const disk = (name: string, bytes: number) => [
    ...['-blockdev', `null-co,node-name=${name},size=${bytes},read-zeroes=on`, '-device'],
    `virtio-blk-pci,id=${name},drive=${name},ioeventfd=off,queue-size=${LAYOUT.QUEUE_SIZE},` +
      'write-cache=off,config-wce=off,discard=off,write-zeroes=off',
  ];
  const hostFiles = [
    ...['-fsdev', 'local,id=host,path=/,security_model=none,readonly=on,multidevs=remap'],
    ...['-device', 'virtio-9p-pci,id=files,fsdev=host,mount_tag=host,ioeventfd=off'],
  ];
  const bytes = ramBytesFor(pages);
  return [
    // Neither memory is a file that could be left behind.
    ...['-m', `${bytes}B`, '-object', `memory-backend-memfd,id=ram,size=${bytes},share=on`],
    ...['-machine', 'pc,memory-backend=ram,i8042=off,smm=off'],
    ...['-object', `memory-backend-memfd,id=mailbox,size=${LAYOUT.MAILBOX_BYTES},share=on`],
    ...['-device', 'ivshmem-plain,memdev=mailbox,addr=0a'],
    ...[
      '-device',
      'virtio-serial-pci,max_ports=2,ioeventfd=off',
      '-chardev',
      'ringbuf,id=interrupt',
    ],
    ...['-device', 'virtserialport,id=interrupt,chardev=interrupt,nr=1'],
    ...disk('swap', Math.max(LEAST_SWAP_BYTES, swapBytesOf(machine))),
    ...disk('scratch', SCRATCH_BYTES),
    ...(runsCommand ? hostFiles : []),
  ];
}

const codecOf = ({ swap }: Machine) => (swap.codec === 'zstd' ? 'zstd' : 'lz4');

/** Every value is a number or one of the scenario's fixed words, so none needs quoting. */
function scriptOf({ machine, runsCommand }: Board): string {
  const { swap, guest } = machine;
  const variables = {
    job: runsCommand ? 'command' : 'steps',
    mglru: guest?.mglru ? 'y' : 'n',
    huge_pages: guest?.hugePages ? 'y' : 'n',
    rotational: Number(swap.rotational ?? true),
    page_cluster: swap.pageCluster ?? 3,
    queue_pages: queuePagesOf(machine),
    swap_bytes: swapBytesOf(machine),
    pool: swap.pool ?? 'none',
    codec: codecOf(machine),
    pool_percent: Math.round(100 * (swap.poolLimit ?? 0)),
  };
  return (
    Object.entries(variables)
      .map((pair) => `${pair.join('=')}\n`)
      .join('') + governed
  );
}

/**
 * The date seeds the kernel's random numbers, so it must not change from run to run. A command
 * such as make needs one that is later than its files', and gets the next midnight.
 */
const dateOf = ({ runsCommand }: Board): string =>
  runsCommand ? new Date(Date.now() + 86_400_000).toISOString().slice(0, 10) : '2026-01-01';

export function bootOf(image: Image, board: Board, swapFile: number, scratchFile: number): Boot {
  const { machine, runsCommand, seed } = board;
  const { swap, guest, physicalBytes } = machine;
  const cpu = cpuOf(board);
  const features: Feature[] = ['disks', 'interrupt'];
  if (runsCommand) features.push('ext4', 'hostFiles');
  if ((swap.pool ?? 'none') !== 'none') features.push('pools');
  if (codecOf(machine) === 'zstd') features.push('zstd');
  return {
    script: scriptOf(board),
    features,
    programs: { driver: readFileSync(join(image.programFolder, 'driver')) },
    options: [
      ...cpu.options,
      ...devicesOf(board),
      ...['-seed', String(seed), '-rtc', `clock=vm,base=${dateOf(board)}`],
    ],
    kernelWords: [
      ...[HIDING_WORD, ...QUICK_BOOT, ...cpu.words, 'psi=1'],
      `transparent_hugepage=${guest?.hugePages ? 'always' : 'never'}`,
      // The kernel then marks each page that it frees: see watcher/free-pages.ts.
      ...(physicalBytes > 0 ? ['page_poison=1'] : []),
    ],
    descriptors: ['pipe', swapFile, scratchFile],
    env: {
      BOARD_BYTES_PER_SECOND: String(swap.bytesPerSecond),
      BOARD_SEEK_SECONDS: String(swap.seekSeconds),
      BOARD_PARALLEL: String(swap.parallel ?? 1),
      ...(physicalBytes > 0 && { BOARD_WATCHES: '1' }),
    },
  };
}
