import type { KernelView, ListScanner } from '@mxtlab/vmm';
import { defineStrategy } from '../policy.js';
import { ageAnonymous, ListPass } from './list-pass.js';
import { ScanBalance } from './scan-balance.js';

/** A pass looks at each list's size >> priority, so the passes grow as it falls to 0. */
const FIRST_PRIORITY = 12;

/** Two descents with every list aged leave no page young. */
const MOST_FORCED_DESCENTS = 2;

const scannedPages = (lists: ListScanner): number =>
  lists.scannedPages('anonymous') + lists.scannedPages('file');

export const linux612 = defineStrategy({
  slot: 'reclaim',
  name: 'linux-6.12',
  help: 'keep active and inactive lists of anonymous and of file pages, and evict more of the kind that has lately cost less I/O',
  parameters: {
    swappiness: {
      default: 60,
      unit: 'count',
      min: 0,
      max: 200,
      help: "Linux's vm.swappiness: anonymous memory's share of the scanning, out of 200, when both kinds cost the same",
    },
  },
  create({ swappiness }, { machine }) {
    const balance = new ScanBalance(swappiness, machine);
    const due = { anonymous: 0, file: 0 };
    let priority = FIRST_PRIORITY;
    let round = -1;
    /** In the search for one victim: how often the priority has run out. */
    let failedDescents = 0;
    let pass: ListPass | undefined;
    let scannedBefore = 0;
    let hasFound = false;

    function beginPass(view: KernelView, lists: ListScanner): ListPass {
      if (round !== lists.round()) {
        round = lists.round();
        priority = FIRST_PRIORITY;
        balance.beginRound();
      }
      scannedBefore = scannedPages(lists);
      hasFound = false;
      ageAnonymous(lists);
      const force = failedDescents > 0;
      return new ListPass(balance.sharesAt(priority, force, view.freePages, lists), due);
    }

    /** The next pass is larger, unless this one was large enough. */
    function endPass(lists: ListScanner): void {
      ageAnonymous(lists);
      lists.shrinkCaches(priority);
      if (hasFound && scannedPages(lists) - scannedBefore >= machine.bootHighPages) return;
      if (priority === 0 && !hasFound) failedDescents++;
      priority = priority > 0 ? priority - 1 : FIRST_PRIORITY;
    }

    return (view, scanner) => {
      const lists = scanner.lists!;
      failedDescents = 0;
      while (failedDescents <= MOST_FORCED_DESCENTS) {
        pass ??= beginPass(view, lists);
        const victim = pass.nextVictim(scanner, lists);
        if (victim !== undefined) {
          hasFound = true;
          if (round === lists.round()) balance.noteRefaults(lists);
          return victim;
        }
        endPass(lists);
        pass = undefined;
      }
      return undefined;
    };
  },
});
