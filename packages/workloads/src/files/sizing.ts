import { type Content, PAGE_BYTES } from '../step.js';
import type { WorkloadContext } from '../workload.js';
import { MiB } from '../scale.js';

/** About what fill.c takes: 900 MiB of the paper's 1,024. */
export const shareParameter = {
  default: 0.88,
  help: 'the share of real memory to fill, if `scale` is 0',
  unit: 'fraction',
  min: 0.001,
  max: 4,
} as const;

export const copiesParameter = {
  default: 1,
  help: 'how many copies run at once',
  unit: 'count',
  min: 1,
  max: 256,
} as const;

export const pagesIn = (share: number, { realBytes }: WorkloadContext): number =>
  Math.max(1, Math.floor((share * realBytes) / PAGE_BYTES));

export const inMiB = (pages: number): string => `${((pages * PAGE_BYTES) / MiB).toFixed(1)} MiB`;

/** At most `pages` of the pages of `content`, evenly spaced, so that none of it is favoured. */
export function thin(content: Content, pages: number, { lineBytes }: WorkloadContext): Content {
  const pageLines = PAGE_BYTES / lineBytes;
  const step = content.length / pageLines / pages;
  if (step <= 1) return content;
  return Int32Array.from({ length: pages * pageLines }, (_, line) => {
    const page = Math.floor((Math.floor(line / pageLines) + 0.5) * step);
    return content[page * pageLines + (line % pageLines)]!;
  });
}
