import { PAGE_BYTES, type Random, seededRandom } from '@mxtlab/workloads';

/** A reference is a page number, shifted left, with these bits. guest/replay.c has the same. */
export const STORE = 1;
export const FILE_READ = 2;
export const SECOND_PROCESS = 4;
export const PAGE_SHIFT = 3;

/** Page `n` holds content `n % CONTENTS`. */
const CONTENTS = 61;

export type References = readonly number[];

/** Gives the page of the next reference. */
export type Walk = () => number;

/** `count` references along a walk, of which a share are stores. */
export const along = (walk: Walk, count: number, stores: number, random: Random): References =>
  Array.from({ length: count }, () => (walk() << PAGE_SHIFT) | (random() < stores ? STORE : 0));

/** Writes each page once. Linux gives no frame to a page that has only been read. */
export const populate = (pages: number): References =>
  Array.from({ length: pages }, (_, page) => (page << PAGE_SHIFT) | STORE);

export const ofFile = (references: References): References =>
  references.map((reference) => (reference & ~STORE) | FILE_READ);

export const ofSecondProcess = (references: References): References =>
  references.map((reference) => reference | SECOND_PROCESS);

/** Cuts both lists into the same number of pieces, and takes from each in turn. */
export function inTurns(turns: number, ...lists: References[]): References {
  const piece = (list: References, turn: number) =>
    list.slice((turn * list.length) / turns, ((turn + 1) * list.length) / turns);
  return Array.from({ length: turns }, (_, turn) => lists.flatMap((it) => piece(it, turn))).flat();
}

export function loop(pages: number, first = 0, stride = 1): Walk {
  let at = -stride;
  return () => first + (at = (at + stride + pages) % pages);
}

export const uniform =
  (pages: number, random: Random, first = 0): Walk =>
  () =>
    first + Math.floor(random() * pages);

/** Runs of ascending pages, each from a random start. */
export function runs(pages: number, length: number, random: Random): Walk {
  let [page, made] = [0, 0];
  return () => (page = made++ % length === 0 ? Math.floor(random() * (pages - length)) : page + 1);
}

/** Nine references in ten go to the first `hotPages`. */
export const hotSet =
  (pages: number, hotPages: number, random: Random): Walk =>
  () =>
    Math.floor(random() * (random() < 0.9 ? hotPages : pages));

/** Uniform within a window, which moves on by `step` pages after every `dwell` references. */
export function moving(pages: number, window: number, step: number, dwell: number, random: Random) {
  let made = 0;
  return () => (Math.floor(made++ / dwell) * step + Math.floor(random() * window)) % pages;
}

/** Ranks are scattered over the pages, so that popular ones are not neighbours. */
export function zipf(pages: number, exponent: number, random: Random): Walk {
  let total = 0;
  const upTo = Array.from({ length: pages }, (_, rank) => (total += (rank + 1) ** -exponent));
  return () => {
    const drawn = random() * total;
    let [low, high] = [0, pages - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (upTo[middle]! < drawn) low = middle + 1;
      else high = middle;
    }
    return (low * 7919) % pages;
  };
}

/** Pages of random bytes and then zeros. The random part's length is spread over the range. */
export function contentsOf([least, most]: readonly [number, number]): Uint8Array {
  const random = seededRandom(1, 'contents');
  const bytes = new Uint8Array(CONTENTS * PAGE_BYTES);
  for (let page = 0; page < CONTENTS; page++) {
    const length = least + ((most - least) * ((page * 23) % CONTENTS)) / (CONTENTS - 1);
    for (let at = 0; at < length; at++) bytes[page * PAGE_BYTES + at] = random() * 256;
  }
  return bytes;
}
