import { defineStrategy } from '../policy.js';
import { AnonymousScan } from './anonymous-scan.js';
import { linux22, oldFilePage } from './linux-2.2.js';
import { ScanTrail } from './scan-trail.js';

export const scanResistant = defineStrategy({
  slot: 'reclaim',
  name: 'scan-resistant',
  help: 'when a process swaps pages in by address order (a scan), evict the pages that it has just passed; otherwise as linux-2.2',
  parameters: {
    fileFloor: linux22.parameters!.fileFloor,
    run: {
      default: 32,
      unit: 'count',
      min: 1,
      help: 'how many pages must be swapped in by address order to count as a scan',
    },
    trail: {
      default: 0.05,
      unit: 'fraction',
      help: 'how far behind the scan to look, as a share of memory',
    },
  },
  create({ fileFloor, run, trail }, { machine }) {
    const behind = new ScanTrail(run, Math.ceil(trail * machine.totalPages));
    const anonymous = new AnonymousScan(machine);
    return (view, scanner) =>
      oldFilePage(view, scanner, fileFloor) ??
      behind.next(view, scanner) ??
      anonymous.next(view, scanner);
  },
});
