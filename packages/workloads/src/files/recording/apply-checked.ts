import { Refusal } from '../file-error.js';
import type { Sample2, Sample3 } from './format.js';
import type { ResidentSet } from './resident-set.js';
import { SIZE_CODES } from './size-code.js';
import { DEPTH_CLASSES } from './depths.js';

/** Far more than a recorder takes. It bounds the work that a file can ask for. */
const MOST_LOOKS = 1024;

function expectEach(first: number, pages: number, holds: (page: number) => boolean, what: string) {
  for (let page = first; page < first + pages; page++) {
    if (!holds(page)) throw new Refusal(`page ${page} ${what}`);
  }
}

function checkLooks({ looks, used }: Sample2): void {
  if (looks.length > MOST_LOOKS) throw new Refusal(`it has over ${MOST_LOOKS} looks`);
  if (looks.some((seconds, at) => seconds <= (looks[at - 1] ?? 0))) {
    throw new Refusal('each of its looks should come later than the last');
  }
  const odd = used.find(([, counts]) => counts.length !== looks.length);
  if (odd) throw new Refusal(`mapping ${odd[0]} should have a count for each look`);
  if (new Set(used.map(([mapping]) => mapping)).size < used.length) {
    throw new Refusal('a mapping is counted twice');
  }
}

function checkSizes(name: string, sizes: string, pages: number): void {
  if (sizes.length !== pages || (pages > 0 && !SIZE_CODES.test(sizes)) || sizes.includes('.')) {
    throw new Refusal(`${name} should have a size code for each of ${pages} written pages`);
  }
}

/** Applies a sample of version 2, and refuses one whose parts do not agree. */
export function applyChecked(sample: Sample2, resident: ResidentSet): void {
  const { freed, written, pageSizes, files, placed, touched } = sample;
  resident.apply({ freed, written: [] });
  const fresh = new Set<number>();
  let [pages, end] = [0, 0];
  for (const [first, codes] of written) {
    if (first < end) throw new Refusal(`page ${first} is written out of order`);
    end = first + codes.length / resident.pageLines;
    pages += end - first;
    for (let page = first; page < end; page++) if (!resident.has(page)) fresh.add(page);
  }
  resident.apply({ freed: [], written });
  checkSizes('pageSizes', pageSizes, pages);
  for (const [first, count] of files) {
    expectEach(first, count, (page) => fresh.has(page), 'is listed in files, but it is not new');
  }
  for (const [, first, count] of placed) {
    expectEach(first, count, (page) => resident.has(page), 'is placed, but it is not resident');
    for (let page = first; page < first + count; page++) fresh.delete(page);
  }
  for (const page of fresh) throw new Refusal(`page ${page} is new, so it needs a mapping`);
  if (Buffer.from(touched, 'base64').toString('base64') !== touched) {
    throw new Refusal('touched should be base64');
  }
  checkLooks(sample);
}

/** The same for version 3. */
export function applyChecked3(sample: Sample3, resident: ResidentSet): void {
  applyChecked(sample, resident);
  checkSizes('zstdSizes', sample.zstdSizes, sample.pageSizes.length);
  for (const name of ['locked', 'lazy'] as const) {
    let end = 0;
    for (const [first, count] of sample[name]) {
      if (first < end) throw new Refusal(`page ${first} is ${name} out of order`);
      expectEach(first, count, (page) => resident.has(page), `is ${name}, but it is not resident`);
      end = first + count;
    }
  }
  if (Object.values(sample.depths).some(({ length }) => length > DEPTH_CLASSES)) {
    throw new Refusal(`depths should have at most ${DEPTH_CLASSES} classes`);
  }
}
