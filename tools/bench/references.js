import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const pageBytes = 4096;
export const cachePages = 2 ** 15;
export const footprintPages = 1.5 * cachePages;
export const references = 1e7;

const blockReferences = 1e5;

/**
 * Blocks of addresses, the same every time. Nine in ten go to the hottest quarter of the pages, and
 * the tenth goes anywhere.
 */
export function* addressBlocks() {
  let state = 1;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  for (let done = 0; done < references; done += blockReferences) {
    yield Int32Array.from({ length: blockReferences }, () => {
      const page = below(below(10) === 0 ? footprintPages : footprintPages / 4);
      return page * pageBytes + 64 * below(64);
    });
  }
}

/** Writes them as little-endian 64-bit addresses. */
export function traceFile(scratch, blocks) {
  const file = join(scratch, 'trace.u64');
  writeFileSync(file, '');
  for (const block of blocks) {
    const bytes = Buffer.alloc(8 * block.length);
    block.forEach((address, index) => bytes.writeUInt32LE(address, 8 * index));
    appendFileSync(file, bytes);
  }
  return file;
}
