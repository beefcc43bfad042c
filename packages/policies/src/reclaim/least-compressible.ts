import type { Page } from '@mxtlab/vmm';
import { defineStrategy } from '../policy.js';
import { AnonymousScan } from './anonymous-scan.js';
import { linux22, oldFilePage } from './linux-2.2.js';

/** The best of so many pages. One that scores `enough` ends the search, as scoring takes time. */
export function bestOf(
  candidates: number,
  next: () => Page | undefined,
  score: (page: Page) => number,
  enough: number,
): Page | undefined {
  let best: Page | undefined;
  let bestScore = -1;
  for (let seen = 0; seen < candidates && bestScore < enough; seen++) {
    const page = next();
    if (page === undefined) break;
    const pageScore = score(page);
    if (pageScore <= bestScore) continue;
    best = page;
    bestScore = pageScore;
  }
  return best;
}

export const leastCompressible = defineStrategy({
  slot: 'reclaim',
  name: 'least-compressible',
  help: 'of the next few pages that linux-2.2 would evict, take the one with the most sectors; looking up their sizes costs time',
  parameters: {
    fileFloor: linux22.parameters!.fileFloor,
    candidates: {
      default: 8,
      unit: 'count',
      min: 1,
      max: 4096,
      help: 'the most pages that are compared for one eviction',
    },
  },
  create({ fileFloor, candidates }, { machine }) {
    const anonymous = new AnonymousScan(machine);
    return (view, scanner) =>
      bestOf(
        candidates,
        () => oldFilePage(view, scanner, fileFloor) ?? anonymous.next(view, scanner),
        scanner.storedBytes,
        view.machine.pageBytes,
      );
  },
});
