// The numbers that the host shares with the C programs, which get them from the compiler's flags.

const MiB = 2 ** 20;

/** Why the board has stopped the guest. */
export const SIGNAL = {
  POWER: 0,
  LOOK: 1,
  BOOTED: 2,
  REPORT: 3,
  STOPPED: 4,
  STEPS: 5,
  MISMATCH: 6,
  DISK_ERROR: 7,
} as const;

export const VERB = {
  STORE: 0,
  LOAD: 1,
  FREE: 2,
  WORK: 3,
  SLEEP: 4,
  RUN: 5,
  EXIT: 6,
  LOCK: 7,
  UNLOCK: 8,
  FREE_LAZILY: 9,
  /** A load of a line that was lazily freed, and may have turned to zeros. */
  LOAD_LAZY: 10,
} as const;

export const SPACE = { OWN: 0, SHARED: 1, FILE: 2, MAPPED: 3 } as const;

/** The mailbox is sparse, so the room between its parts costs nothing. */
export const LAYOUT = {
  SETUP_AT: 0,
  DECISION_AT: 4 * MiB,
  REPORT_AT: 5 * MiB,
  OUTPUT_AT: 15 * MiB,
  OUTPUT_BYTES: 16_384,
  SLOTS_AT: 16 * MiB,
  SLOT_BYTES: 65_536,
  POOL_AT: 1024 * MiB,
  MAILBOX_BYTES: 2048 * MiB,
  /** What a process of steps maps: the most that `StepChecker` lets it use. */
  SPACE_BYTES: 2 ** 39,
  MOST_PROCESSES: 4096,
  MOST_GROUPS: 256,
  QUEUE_SIZE: 1024,
  /** Set on a page that the disk read, in a list of pages that were otherwise written. */
  READ_MARK: 2 ** 31,
  DOORBELL_PORT: 0x5f0,
} as const;

/** The descriptors that QEMU is started with. */
export const FD = { BOARD: 3, INITRD: 4, LINK: 5, SWAP: 6, SCRATCH: 7 } as const;

const defined = (numbers: Readonly<Record<string, number>>, prefix = '', suffix = ''): string[] =>
  Object.entries(numbers).map(([name, value]) => `-D${prefix}${name}${suffix}=${value}`);

export const protocolFlags = (): string[] => [
  ...defined(SIGNAL, 'SIGNAL_'),
  ...defined(VERB, 'VERB_'),
  ...defined(SPACE, 'SPACE_'),
  ...defined(LAYOUT),
  ...defined(FD, '', '_FD'),
];
