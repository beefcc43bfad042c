import { readFileSync } from 'node:fs';
import { PAGE_BYTES } from '../../step.js';
import { isMappedFile } from '../image/mapped-file.js';
import type { MemoryRegion } from '../image/memory.js';

/** An entry of `smaps`. Its counts are in pages of 4 KiB, whatever the host's. */
export interface Mapping {
  readonly region: MemoryRegion;
  readonly start: number;
  readonly end: number;
  /** The device and inode of the file or the shared memory that it shows. */
  readonly object?: string;
  /** Where in that object it starts. */
  readonly offset: number;
  readonly residentPages: number;
  /** Touched since `clear_refs`. Linux does not track hugetlb pages, so they all count. */
  readonly referencedPages: number;
  readonly hugePages: number;
  /** Mapped nowhere else. */
  readonly exclusivePages: number;
  /** Given up by `MADV_FREE`, and not yet taken. */
  readonly lazyPages: number;
  /** By `mlock`, or in hugetlb pages, which Linux never reclaims either. */
  readonly isLocked: boolean;
  /** It shows shared memory, which may hold pages that this process has not touched. */
  readonly isSharedMemory: boolean;
}

export interface Layout {
  readonly mappings: readonly Mapping[];
  readonly hostPageBytes: number;
}

const HEADING = /^(\w+)-(\w+) (...)(\S*) (\w+) (\S+) (\d+) *(.*)/;

/**
 * Mappings with anything resident and those of shared memory, less those of devices, where a read
 * can have an effect. Files on the `inMemory` devices count as shared memory.
 */
export function readMappings(thread: string, inMemory: ReadonlySet<string> = new Set()): Layout {
  const mappings: Mapping[] = [];
  let hostPageBytes = Infinity;
  for (const entry of readFileSync(`${thread}/smaps`, 'utf8').split(/\n(?=[\da-f]+-)/)) {
    const [, start, end, permissions, sharing, offset, device, inode, name] =
      HEADING.exec(entry) ?? [];
    const bytes = (field: string): number => {
      const at = entry.indexOf(`\n${field}:`);
      return at < 0 ? 0 : 1024 * parseInt(entry.slice(at + field.length + 2), 10);
    };
    const pages = (...fields: string[]): number =>
      fields.reduce((sum, field) => sum + bytes(field), 0) / PAGE_BYTES;
    if (!start || !end) continue;
    hostPageBytes = Math.min(hostPageBytes, bytes('KernelPageSize') || PAGE_BYTES);
    const hugetlb = pages('Shared_Hugetlb', 'Private_Hugetlb');
    const residentPages = pages('Rss') + hugetlb;
    const mappedFile = isMappedFile(name) && !inMemory.has(device!);
    const isSharedMemory = sharing === 's' && !mappedFile && name!.startsWith('/');
    if (residentPages === 0 && !isSharedMemory) continue;
    if (/^VmFlags:.* (io|pf)\b/m.test(entry)) continue;
    mappings.push({
      region: {
        address: BigInt(`0x${start}`),
        permissions,
        name: name || undefined,
        mappedFile,
      },
      start: parseInt(start, 16),
      end: parseInt(end, 16),
      // The first System V segment has inode 0, so only the device tells.
      object: device === '00:00' ? undefined : `${device}:${inode}`,
      offset: parseInt(offset!, 16),
      residentPages,
      referencedPages: pages('Referenced') + hugetlb,
      hugePages: pages('AnonHugePages', 'ShmemPmdMapped', 'FilePmdMapped') + hugetlb,
      exclusivePages: pages('Private_Clean', 'Private_Dirty', 'Private_Hugetlb'),
      lazyPages: pages('LazyFree'),
      isLocked: /^VmFlags:.* (lo|ht)\b/m.test(entry),
      isSharedMemory,
    });
  }
  return { mappings, hostPageBytes };
}
