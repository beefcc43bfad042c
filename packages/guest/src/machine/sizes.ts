import { layOut, PAGE_BYTES, usablePages } from '@mxtlab/hw-controller';
import type { Machine } from '@mxtlab/simulator';
import { readFileSync } from 'node:fs';
import { ramBytesFor } from './ram.js';

const MiB = 2 ** 20;

/** Debian's 6.12 needs this much to unpack itself and its modules, with a little over. */
const LEAST_REAL_BYTES = 96 * MiB;
/** What that kernel compresses to, with a little over. It keeps 64 bytes for each page as well. */
const LEAST_PHYSICAL_BYTES = 32 * MiB;

/** QEMU itself, and the code that it has translated. */
const QEMU_BYTES = 256 * MiB;

/** The pages that the guest's kernel sees. */
export function pagesOf(machine: Machine): number {
  const { physicalBytes, dramBytes = 0 } = machine;
  const pages = physicalBytes > 0 ? usablePages(layOut(machine)) : dramBytes / PAGE_BYTES;
  return pages - (pages % 2);
}

/** The host's memory that a guest can come to take: its RAM, and ten bytes to watch each line. */
export const hostBytesFor = (machine: Machine): number =>
  ramBytesFor(pagesOf(machine)) * (1 + 10 / machine.lineBytes) + QEMU_BYTES;

/** What the host could give now, within any limit of a container's. */
export function availableBytes(): number {
  const [, kibibytes] = /^MemAvailable: +(\d+)/m.exec(readFileSync('/proc/meminfo', 'utf8')) ?? [];
  return Math.min(1024 * Number(kibibytes), process.constrainedMemory?.() || Infinity);
}

const written = (mebibytes: number): string =>
  mebibytes % 1024 === 0 ? `${mebibytes / 1024}GiB` : `${mebibytes}MiB`;

/** Why a guest of this machine cannot run on a host with so much memory, with a size that can. */
export function sizeRefusal(machine: Machine, hostBytes: number): string | undefined {
  const { physicalBytes, dramBytes = 0 } = machine;
  const installedBytes = physicalBytes + dramBytes;
  const shownPerInstalled = (pagesOf(machine) * PAGE_BYTES) / installedBytes;
  const leastBytes = Math.max(LEAST_REAL_BYTES / shownPerInstalled, LEAST_PHYSICAL_BYTES);
  const leastMiB = 4 * Math.ceil(leastBytes / (4 * MiB));
  const fix = (mebibytes: number) => `--set machine.installed=${written(mebibytes)}`;
  if (installedBytes < leastBytes) {
    return `it is too small for Linux to boot in; use ${fix(leastMiB)} or more`;
  }
  const neededBytes = hostBytesFor(machine);
  if (neededBytes <= hostBytes) return undefined;
  // A tenth is left over, since what is available changes from moment to moment.
  const fittingMiB =
    (((0.9 * hostBytes - QEMU_BYTES) / (neededBytes - QEMU_BYTES)) * installedBytes) / MiB;
  const unit = fittingMiB >= 2048 ? 1024 : 4;
  const mostMiB = unit * Math.floor(fittingMiB / unit);
  const [needed, available] = [neededBytes, hostBytes].map((bytes) => (bytes / 2 ** 30).toFixed(1));
  const advice = mostMiB >= leastMiB ? `use ${fix(mostMiB)} or less` : 'no guest fits in that';
  return `its guest needs ${needed} GiB of this host's memory, and ${available} GiB is available; ${advice}`;
}
