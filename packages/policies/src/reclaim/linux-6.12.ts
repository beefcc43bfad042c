import type { KernelView, ListScanner, Page, PageKind, PageScanner } from '@mxtlab/vmm';
import { defineStrategy } from '../policy.js';
import { isInactiveLow, KINDS, ScanBalance } from './scan-balance.js';

const BATCH_PAGES = 32;
const FIRST_PRIORITY = 12;

/** At the old end of the inactive list, a young page is kept once and activated the second time. */
function isCold(page: Page, scanner: PageScanner, lists: ListScanner): boolean {
  const young = scanner.wasReferenced(page) && lists.isMapped(page);
  if (lists.setMarked(page, young) && young) lists.activate(page);
  return !young;
}

function deactivate(lists: ListScanner, kind: PageKind, pages: number): void {
  for (let page = 0; page < pages; page++) lists.deactivateOldest(kind);
}

export const linux612 = defineStrategy({
  slot: 'reclaim',
  name: 'linux-6.12',
  help: 'active and inactive lists for anonymous and file pages, each scanned by its recent cost',
  parameters: {
    swappiness: {
      default: 60,
      unit: 'count',
      min: 0,
      max: 200,
      help: 'out of 200, the pressure on anonymous memory when both kinds cost the same',
    },
  },
  create({ swappiness }, { machine }) {
    const balance = new ScanBalance(swappiness, machine);
    /** The count of scanned pages that each inactive list is to reach. */
    const due = { anonymous: 0, file: 0 };

    /** One pass of mm/vmscan.c: a share of each list, in batches, one list after another. */
    function* pass(view: KernelView, scanner: PageScanner, priority: number, force: boolean) {
      const lists = scanner.lists!;
      const ageAnonymous = () => {
        if (lists.canSwap() && isInactiveLow(lists, 'anonymous')) {
          deactivate(lists, 'anonymous', BATCH_PAGES);
        }
      };
      ageAnonymous();
      const left = balance.sharesAt(priority, force, view.freePages, lists);
      while (left.anonymous.inactive + left.file.inactive + left.file.active > 0) {
        for (const kind of KINDS) {
          const share = left[kind];
          const [inactive, active] = [share.inactive, share.active].map((pages) =>
            Math.min(pages, BATCH_PAGES),
          ) as [number, number];
          share.inactive -= inactive;
          share.active -= active;
          due[kind] += inactive;
          while (lists.scannedPages(kind) < due[kind]) {
            if (lists.inactivePages(kind) === 0) due[kind] = lists.scannedPages(kind);
            const page = lists.nextInactive(kind);
            if (page !== undefined && isCold(page, scanner, lists)) yield page;
          }
          if (share.mayDeactivate) deactivate(lists, kind, active);
        }
      }
      ageAnonymous();
      lists.shrinkCaches(priority);
    }

    /** Passes grow until a round ends. It gives `undefined` when the largest have found nothing. */
    function* victims(view: KernelView, scanner: PageScanner): Generator<Page | undefined, never> {
      const lists = scanner.lists!;
      for (let [priority, round, failures] = [FIRST_PRIORITY, -1, 0]; ;) {
        if (round !== lists.round()) {
          [priority, round] = [FIRST_PRIORITY, lists.round()];
          balance.beginRound();
        }
        const scanned = () => lists.scannedPages('anonymous') + lists.scannedPages('file');
        const before = scanned();
        let found = false;
        for (const page of pass(view, scanner, priority, failures > 0)) {
          [found, failures] = [true, 0];
          if (round === lists.round()) balance.noteRefaults(lists);
          yield page;
        }
        if (found && scanned() - before >= machine.bootHighPages) continue;
        if (--priority >= 0) continue;
        priority = FIRST_PRIORITY;
        // Two descents with every list aged leave no page young.
        if (found || ++failures <= 2) continue;
        failures = 0;
        yield undefined;
      }
    }

    let chosen: ReturnType<typeof victims> | undefined;
    return (view, scanner) => (chosen ??= victims(view, scanner)).next().value;
  },
});
