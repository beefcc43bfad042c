import { entryBytes } from '@mxtlab/compressor';
import { hardwareLimits } from '@mxtlab/hw-controller';
import { PAGE_BYTES } from '@mxtlab/workloads';
import { writeBytes } from '../decoding/units.js';
import { hasController, hasPool, type Machine } from '../machine.js';

export const MOST_DRAM_BYTES = 128 * 2 ** 30;
/** Behind the controller. At the shortest line, this is `hardwareLimits.mostLines`. */
const MAX_REAL_BYTES = 256 * 2 ** 30;
const LEAST_BYTES = 4 * 2 ** 20;
const { lineSizes, sectorSizesFor, l3Ways, mostPhysicalBytes, mostSectors } = hardwareLimits;

/** Why a machine cannot be built, and the keys that could put it right, likeliest first. */
interface Impossibility {
  readonly keys: readonly string[];
  readonly message: string;
}

const roundedDown = (ratio: number): number => Math.floor(ratio * 100) / 100;

function wholeNumberOf(key: string, bytes: number, unitBytes: number, what: string) {
  if (bytes % unitBytes === 0) return undefined;
  const nearest = Math.max(1, Math.round(bytes / unitBytes)) * unitBytes;
  const message =
    `${key} (${writeBytes(bytes)}) is not a whole number of ${writeBytes(unitBytes)} ${what}; ` +
    `use ${writeBytes(nearest)}`;
  return { keys: [key, 'lineSize'], message };
}

function checkSize(key: string, mostBytes: number, bytes = 0): Impossibility | undefined {
  const isInRange = bytes === 0 || (bytes >= LEAST_BYTES && bytes <= mostBytes);
  if (isInRange) return wholeNumberOf(key, bytes, PAGE_BYTES, 'pages');
  const message = `${key} (${writeBytes(bytes)}) is too ${bytes > mostBytes ? 'large' : 'small'}; use from ${writeBytes(LEAST_BYTES)} to ${writeBytes(mostBytes)}`;
  return { keys: [key], message };
}

function checkPool(machine: Machine): Impossibility | undefined {
  if (!hasPool(machine)) return undefined;
  const { pool } = machine.swap;
  if (!machine.dramBytes) {
    const message =
      `${pool} keeps its pool in DRAM, and dram is 0; use the ${pool} machine with some dram, ` +
      'or set swap.pool to none';
    return { keys: ['swap.pool', 'dram'], message };
  }
  if (hasController(machine)) {
    const message = `${pool} beside a controller is not modelled; size this machine with dram or installed, or set swap.pool to none`;
    return { keys: ['physical', 'swap.pool'], message };
  }
  if (machine.swap.sizeBytes === 0) {
    const message = `${pool} holds pages by their swap slots; raise swap.size, or set swap.pool to none`;
    return { keys: ['swap.size', 'swap.pool'], message };
  }
  if (machine.lineBytes === PAGE_BYTES) return undefined;
  const message = `${pool} compresses whole pages; set lineSize to 4KiB`;
  return { keys: ['lineSize', 'swap.pool'], message };
}

function checkNodes(machine: Machine): Impossibility | undefined {
  const { dramBytes = 0, reservedBytes = 0 } = machine;
  if (dramBytes === 0 && !hasController(machine)) {
    const message = `the machine has no memory; set physical or dram to ${writeBytes(LEAST_BYTES)} or more`;
    return { keys: ['physical', 'dram'], message };
  }
  const most = Math.max(0, dramBytes - LEAST_BYTES / 2);
  if (reservedBytes <= most) return wholeNumberOf('reserved', reservedBytes, PAGE_BYTES, 'pages');
  const message =
    `reserved (${writeBytes(reservedBytes)}) leaves too little of dram (${writeBytes(dramBytes)}); ` +
    `set reserved to ${writeBytes(most)}${most > 0 ? ' or less' : ''}, or raise dram`;
  return { keys: ['reserved', 'dram'], message };
}

function checkLine({ lineBytes }: Machine): Impossibility | undefined {
  if (lineSizes.includes(lineBytes)) return undefined;
  const message = 'a line must be a power of two; use 256B, 512B, 1KiB, 2KiB or 4KiB';
  return { keys: ['lineSize'], message };
}

function checkSectors({ lineBytes, sectorBytes }: Machine): Impossibility | undefined {
  const fitting = sectorSizesFor(lineBytes);
  if (fitting.includes(sectorBytes)) return undefined;
  const message =
    `a ${writeBytes(lineBytes)} line cannot be cut into 2 to 16 sectors of ` +
    `${writeBytes(sectorBytes)}; set sectorSize to one of ${fitting.map(writeBytes).join(', ')}`;
  return { keys: ['sectorSize', 'lineSize'], message };
}

function checkPointers({ physicalBytes, sectorBytes }: Machine): Impossibility | undefined {
  if (physicalBytes / sectorBytes <= mostSectors) return undefined;
  const message =
    `the table's pointers reach ${writeBytes(mostSectors * sectorBytes)} of ` +
    `${writeBytes(sectorBytes)} sectors; lower physical to that, or use longer sectors`;
  return { keys: ['sectorSize', 'physical'], message };
}

function checkRatio(machine: Machine): Impossibility | undefined {
  const { physicalBytes, staticRatio, lineBytes, compression } = machine;
  const keys = ['staticRatio', 'physical', 'lineSize', 'sectorSize'];
  if (!compression && staticRatio !== 1) {
    const message = 'without compression, real memory is installed memory; set staticRatio to 1';
    return { keys, message };
  }
  if (physicalBytes * staticRatio > MAX_REAL_BYTES) {
    const message =
      `real memory is limited to ${writeBytes(MAX_REAL_BYTES)}; with ${writeBytes(physicalBytes)} ` +
      `installed, use a staticRatio of at most ${roundedDown(MAX_REAL_BYTES / physicalBytes)}`;
    return { keys, message };
  }
  const largestRatio = ((1 - PAGE_BYTES / physicalBytes) * lineBytes) / entryBytes(machine);
  if (staticRatio <= largestRatio) return undefined;
  const message =
    `at a staticRatio of ${staticRatio} the translation table (${entryBytes(machine)}B for each ` +
    `${writeBytes(lineBytes)} line) leaves no room for sectors; use a ratio well below ` +
    `${lineBytes / entryBytes(machine)}, or longer lines`;
  return { keys, message };
}

function checkL3({ l3Bytes, physicalBytes, lineBytes }: Machine): Impossibility | undefined {
  if (l3Bytes <= physicalBytes / 2) {
    return wholeNumberOf('l3', l3Bytes, l3Ways * lineBytes, `${l3Ways}-way sets`);
  }
  const message =
    `the L3 (${writeBytes(l3Bytes)}) may be at most half of installed memory; use ` +
    `${writeBytes(physicalBytes / 2)} or less, or leave l3 out to scale it with the machine`;
  return { keys: ['l3', 'physical'], message };
}

/** The rules that no one key's range can state. */
export const findImpossibility = (machine: Machine): Impossibility | undefined =>
  checkSize('physical', mostPhysicalBytes, machine.physicalBytes) ??
  checkSize('dram', MOST_DRAM_BYTES, machine.dramBytes) ??
  checkPool(machine) ??
  checkNodes(machine) ??
  wholeNumberOf('swap.size', machine.swap.sizeBytes, PAGE_BYTES, 'pages') ??
  checkLine(machine) ??
  (hasController(machine)
    ? (checkSectors(machine) ?? checkPointers(machine) ?? checkRatio(machine) ?? checkL3(machine))
    : undefined);
