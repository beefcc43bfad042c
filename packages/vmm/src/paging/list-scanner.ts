import type { MemoryController } from '@mxtlab/hw-controller';
import type { Clock } from '../cpu/clock.js';
import type { ListScanner, Page, PageKind } from '../contract/view.js';
import { AWAITED, type FrameTable, READING, REFERENCED, UNMAPPED } from '../memory/frame-table.js';
import { ACTIVE, FILE, type PageLists } from '../memory/page-lists.js';
import type { WayOut } from './way-out.js';

interface Parts {
  readonly frames: FrameTable;
  readonly lists: PageLists;
  readonly wayOut: WayOut;
  readonly clock: Clock;
  readonly controller: MemoryController;
  readonly scanSeconds: number;
  readonly frameRecordBytes: number;
  readonly round: () => number;
  readonly onScan: () => void;
  readonly shrinkCaches: (priority: number) => void;
  readonly isEvictable: (frame: number) => boolean;
}

const listOf = (kind: PageKind): number => (kind === 'file' ? FILE : 0);

/** The lists as a reclaim strategy may use them. A page that it makes up changes nothing. */
export function listScanner(parts: Parts): ListScanner {
  const { frames, lists, wayOut, clock, scanSeconds, isEvictable } = parts;
  const { controller, frameRecordBytes } = parts;

  /** The frames' records lie at the start of memory. What matters is the line that one pushes out of the L3. */
  function lookAt(frame: number): void {
    clock.seconds += scanSeconds;
    if (frameRecordBytes === 0) return;
    controller.load(Math.floor((frame * frameRecordBytes) / controller.layout.lineBytes));
  }

  return Object.freeze<ListScanner>({
    round: parts.round,
    canSwap: () => wayOut.isOpen(),
    activePages: (kind) => lists.sizeOf(listOf(kind) | ACTIVE),
    inactivePages: (kind) => lists.sizeOf(listOf(kind)),
    scannedPages: (kind) => lists.scannedPages[listOf(kind) >> 1]!,
    refaultedPages: (kind) => lists.refaultedPages[listOf(kind) >> 1]!,
    recentCost: (kind) => lists.costs[listOf(kind) >> 1]!,
    nextInactive(kind): Page | undefined {
      if (lists.sizeOf(listOf(kind)) === 0) return undefined;
      const frame = lists.scanInactive(listOf(kind));
      lookAt(frame);
      parts.onScan();
      if (frames.flags[frame]! & (READING | AWAITED)) return undefined;
      if (isEvictable(frame)) return frame;
      // One that is being written, or has no slot to go to, is put out of the scan's way.
      lists.activate(frame);
      return undefined;
    },
    deactivateOldest(kind) {
      const ring = lists.rings[listOf(kind) | ACTIVE]!;
      if (ring.size === 0) return;
      lookAt(ring.head);
      frames.flags[ring.head]! &= ~REFERENCED;
      lists.deactivate(ring.head);
    },
    activate(page) {
      if (isEvictable(page)) lists.activate(page);
    },
    isMapped: (page) => isEvictable(page) && (frames.flags[page]! & UNMAPPED) === 0,
    setMarked: (page, marked) => isEvictable(page) && lists.setMarked(page, marked),
    shrinkCaches: parts.shrinkCaches,
  });
}
