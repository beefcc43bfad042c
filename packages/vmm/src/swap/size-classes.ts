import { PAGE_BYTES } from '@mxtlab/hw-controller';

const SMALLEST_BYTES = 32;
const STEP_BYTES = 16;
const HANDLE_BYTES = 8;
const LONGEST_CHAIN_PAGES = 8;

/** zsmalloc packs objects of one size into chains of pages (mm/zsmalloc.c). */
export interface SizeClass {
  readonly objectBytes: number;
  readonly chainPages: number;
  readonly chainObjects: number;
}

/** The shortest of the chains that leave fewest bytes over. */
function classFor(objectBytes: number): SizeClass {
  const waste = (pages: number): number => (pages * PAGE_BYTES) % objectBytes;
  let chainPages = 1;
  for (let pages = 2; pages <= LONGEST_CHAIN_PAGES; pages++) {
    if (waste(pages) < waste(chainPages)) chainPages = pages;
  }
  const chainObjects = Math.floor((chainPages * PAGE_BYTES) / objectBytes);
  return { objectBytes, chainPages, chainObjects };
}

/** By step, from the largest down. A size that packs just as the next larger one does joins it. */
const bySteps: SizeClass[] = [];
for (let bytes = PAGE_BYTES; bytes >= SMALLEST_BYTES; bytes -= STEP_BYTES) {
  const [own, larger] = [classFor(bytes), bySteps.at(-1)];
  const alike = larger?.chainPages === own.chainPages && larger.chainObjects === own.chainObjects;
  bySteps.push(alike ? larger : own);
}

/** The class that holds a page which compresses to this many bytes. */
export function sizeClassOf(compressedBytes: number): SizeClass {
  const bytes = Math.min(PAGE_BYTES, Math.max(SMALLEST_BYTES, compressedBytes + HANDLE_BYTES));
  return bySteps[Math.floor((PAGE_BYTES - bytes) / STEP_BYTES)]!;
}
