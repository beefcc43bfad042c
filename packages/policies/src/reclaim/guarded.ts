import type { KernelView, Page, PageScanner } from '@mxtlab/vmm';
import { defineStrategy } from '../policy.js';
import { safeLimit } from '../safe-limit.js';
import { ColderPages } from './colder-pages.js';
import { DenseClock } from './dense-clock.js';
import { Laps } from './laps.js';
import { leastCompressible } from './least-compressible.js';
import { oldFilePage } from './linux-2.2.js';
import { PageUse } from './page-use.js';
import { scanResistant } from './scan-resistant.js';
import { ScanTrail, spacesOf } from './scan-trail.js';
import { Sleepers } from './sleepers.js';

/** After so many bets on the trail, the clock is asked again what it would have taken. */
const BETS = 1024;

const { fileFloor, run, trail } = scanResistant.parameters!;

export const guardedReclaim = defineStrategy({
  slot: 'reclaim',
  name: 'guarded',
  help: 'as scan-resistant, but evict idle memory first, and spare pages that would free few sectors',
  parameters: {
    // Reads in flight need 1/512 of memory. Linux's 2% would keep idle files in place of data.
    fileFloor: { ...fileFloor, default: 0.005 },
    run,
    trail,
    candidates: { ...leastCompressible.parameters!.candidates, default: 1024 },
  },
  create({ fileFloor, run, trail, candidates }, { machine }) {
    const use = new PageUse(machine.totalPages);
    const laps = new Laps(run);
    const sleepers = new Sleepers();
    const colder = new ColderPages(laps, use);
    const behind = new ScanTrail(run, Math.ceil(trail * machine.totalPages));
    const clock = new DenseClock(machine, use, candidates);
    const limit = safeLimit(machine);
    let betsLeft = 0;

    // With swap full only clean pages can go, and each fault would evict its own read-ahead.
    const canWait = (page: Page, view: KernelView, scanner: PageScanner): boolean =>
      view.heldPages > 0 &&
      view.utilization <= limit &&
      spacesOf(view).some((space) => laps.isJustAhead(page, space, scanner));

    // Until a scan has proved to be a loop, its trail is a bet. That is worth making only with a
    // clean page against a dirty one, where it saves two transfers if right and costs one if wrong.
    function trailOrClock(view: KernelView, scanner: PageScanner): Page | undefined {
      const swept = behind.next(
        view,
        scanner,
        (page, space) => laps.isLooping(space) || (!scanner.isDirty(page) && betsLeft-- > 0),
      );
      if (swept !== undefined) return swept;
      const old = clock.next(view, scanner);
      betsLeft = old !== undefined && scanner.isDirty(old) ? BETS : 0;
      return old !== undefined && betsLeft === 0 && canWait(old, view, scanner) ? undefined : old;
    }

    return (view, scanner) => {
      const page =
        oldFilePage(view, scanner, fileFloor) ??
        sleepers.next(view, scanner) ??
        colder.next(view, scanner) ??
        trailOrClock(view, scanner);
      if (page !== undefined) use.forget(page);
      return page;
    };
  },
});
