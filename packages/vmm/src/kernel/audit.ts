import type { Assembly } from './assembly.js';
import type { AddressSpace } from '../memory/address-space.js';
import { BUSY, DIRTY, LAZY, LOCKED, READ_ONLY, UNZEROED, WRITABLE } from '../memory/frame-table.js';
import type { Node } from '../paging/node.js';
import { FILE } from '../memory/page-lists.js';

function agree(what: string, counted: number, recorded: number): void {
  if (counted !== recorded) throw new Error(`${what}: counted ${counted}, recorded ${recorded}`);
}

/** Checks the space's table against the frames' and swap's, and gives the slots that it holds. */
function auditTable({ frames, swap }: Assembly, space: AddressSpace): number {
  let slots = 0;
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
  });
  agree('swapped pages', space.table.filter((entry) => entry < 0).length, space.swappedPages);
  return slots;
}

function auditNode(parts: Assembly, node: Node, kernelPages: number): void {
  const { frames, mappings, tier } = parts;
  const { index, machine, pool, lists, fileCache } = node.state;
  const isLower = tier !== undefined && node === parts.guarded;
  let [mapped, cached, writable, readOnly, unlisted] = [0, 0, 0, 0, 0];
  for (const space of frames.spaces) {
    if (!space) continue;
    let [resident, clean, locked] = [0, 0, 0];
    for (const entry of space.table) {
      if (entry <= 0 || frames.nodeOf(entry - 1) !== index) continue;
      const flags = frames.flags[entry - 1]!;
      resident++;
      if ((flags & (BUSY | DIRTY | LOCKED)) === 0) clean++;
      if (flags & LOCKED) locked++;
      if (flags & LOCKED) agree("a locked page's transfers", flags & BUSY, 0);
      if (flags & LAZY) agree("a lazy page's other states", flags & (BUSY | DIRTY | LOCKED), 0);
      if (flags & LAZY) agree("a lazy page's copy", frames.diskCopies[entry - 1]!, 0);
      agree("a page's list", lists.listOf(entry - 1) & FILE, space.file || flags & LAZY ? FILE : 0);
      if (flags & WRITABLE) writable++;
      if (flags & READ_ONLY) readOnly++;
    }
    agree('resident pages', resident, space.residences[index]!.pages);
    agree('clean pages', clean, space.residences[index]!.cleanPages);
    agree('locked pages', locked, space.residences[index]!.lockedPages);
    unlisted += locked;
    mapped += resident;
    if (space.file) cached += resident;
  }
  let [abandoned, unzeroed] = [0, 0];
  frames.flags.forEach((flags, frame) => {
    if (frames.nodeOf(frame) !== index) return;
    if (flags & BUSY && frames.owners[frame] === 0) abandoned++;
    if (flags === UNZEROED) unzeroed++;
  });
  const inUse = mapped + abandoned + kernelPages + node.reclaimer.slabFrames.length;
  agree('free pages', pool.buddy.countListed(), pool.freePages);
  agree('frames', pool.freePages + inUse, machine.totalPages);
  agree('unzeroed pages', unzeroed, pool.unzeroedPages);
  agree('file cache pages', cached, fileCache.size + fileCache.lockedPages);
  agree('pages on the lists', mapped - unlisted, lists.totalPages);
  agree('pages on no list', unlisted, lists.lockedPages);
  agree('writable pages', writable, isLower ? mappings.writable.size : 0);
  agree('read-only pages', readOnly, isLower ? mapped - writable : 0);
}

/** Recounts every frame and swap slot from the page tables, and throws if one is lost or doubled. */
export function auditMemory(parts: Assembly, pinnedPages: number): void {
  const { frames, swap, nodes, home, backend } = parts;
  const { framePages, storedPages } = backend.account;
  let slots = 0;
  for (const space of frames.spaces) slots += space ? auditTable(parts, space) : 0;
  for (const node of nodes) auditNode(parts, node, node === home ? pinnedPages + framePages : 0);
  if (storedPages > slots) agree('pages in the pool', slots, storedPages);
  agree('swap slots', slots, swap.usedSlots);
}
