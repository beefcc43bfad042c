import type { KernelView, Page, PageScanner } from '@mxtlab/vmm';
import { defineStrategy } from '../policy.js';
import { AnonymousScan } from './anonymous-scan.js';

/** The file cache's clock: a page that was referenced since the hand last passed it is spared. */
export function oldFilePage(view: KernelView, scanner: PageScanner, floor: number) {
  if (view.fileCachePages <= floor * view.machine.totalPages) return undefined;
  let page: Page | undefined;
  do page = scanner.nextFilePage();
  while (page !== undefined && scanner.wasReferenced(page));
  return page;
}

export const linux22 = defineStrategy({
  slot: 'reclaim',
  name: 'linux-2.2',
  help: 'evict from the file cache, then from shared memory, then from each process in turn; spare a recently used page once',
  parameters: {
    fileFloor: {
      default: 0.02,
      unit: 'fraction',
      help: 'the share of memory that the file cache keeps',
    },
  },
  create({ fileFloor }, { machine }) {
    const anonymous = new AnonymousScan(machine);
    return (view, scanner) =>
      oldFilePage(view, scanner, fileFloor) ?? anonymous.next(view, scanner);
  },
});
