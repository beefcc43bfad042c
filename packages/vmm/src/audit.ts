import type { Assembly } from './assembly.js';
import { BUSY, DIRTY, UNZEROED } from './memory/frame-table.js';

function agree(what: string, counted: number, recorded: number): void {
  if (counted !== recorded) throw new Error(`${what}: counted ${counted}, recorded ${recorded}`);
}

/** Recounts every frame and swap slot from the page tables, and throws if one is lost or doubled. */
export function auditMemory(parts: Assembly, pinnedPages: number): void {
  const { frames, pool, swap, mappings, reclaimer, lists, backend } = parts;
  let [mapped, cached, slots] = [0, 0, 0];
  for (const space of frames.spaces) {
    if (!space) continue;
    let [resident, clean] = [0, 0];
    space.table.forEach((entry, page) => {
      const copy = entry > 0 ? frames.diskCopies[entry - 1]! : -entry;
      if (copy > 0 && !space.file) {
        slots++;
        agree("a swap slot's owner", swap.owners[copy - 1]!, space.id);
        agree("a swap slot's page", swap.pages[copy - 1]!, page);
      }
      if (entry <= 0) return;
      agree("a frame's owner", frames.owners[entry - 1]!, space.id);
      agree("a frame's page", frames.pages[entry - 1]!, page);
      resident++;
      if ((frames.flags[entry - 1]! & (BUSY | DIRTY)) === 0) clean++;
    });
    agree('resident pages', resident, space.residentPages);
    agree('swapped pages', space.table.filter((entry) => entry < 0).length, space.swappedPages);
    agree('clean pages', clean, space.cleanPages);
    mapped += resident;
    if (space.file) cached += resident;
  }
  let [abandoned, unzeroed] = [0, 0];
  frames.flags.forEach((flags, frame) => {
    if (flags & BUSY && frames.owners[frame] === 0) abandoned++;
    if (flags === UNZEROED) unzeroed++;
  });
  const kernelPages = pinnedPages + reclaimer.slabFrames.length + backend.account.framePages;
  agree('free pages', pool.buddy.countListed(), pool.freePages);
  agree('frames', pool.freePages + mapped + abandoned + kernelPages, frames.count);
  agree('unzeroed pages', unzeroed, pool.unzeroedPages);
  agree('file cache pages', cached, mappings.fileCache.size);
  agree('pages on the lists', mapped, lists.totalPages);
  if (backend.account.storedPages > slots)
    agree('pages in the pool', slots, backend.account.storedPages);
  agree('swap slots', slots, swap.usedSlots);
}
