import type { ListScanner, MachineFacts, PageKind } from '@mxtlab/vmm';

export const KINDS = ['anonymous', 'file'] as const;

const MOST_SWAPPINESS = 200;
const PAGES_PER_GIB = 2 ** 18;

/** The pages of one kind that a pass looks at. */
export interface Share {
  inactive: number;
  active: number;
  /** Otherwise the active list is left alone. */
  readonly mayDeactivate: boolean;
}

/** The larger the memory, the smaller the share of it that the inactive list needs. */
export function isInactiveLow(lists: ListScanner, kind: PageKind): boolean {
  const [inactive, active] = [lists.inactivePages(kind), lists.activePages(kind)];
  const gibibytes = Math.floor((inactive + active) / PAGES_PER_GIB);
  return inactive * Math.max(1, Math.floor(Math.sqrt(10 * gibibytes))) < active;
}

/** Shares a pass among the four lists, as Linux 6.12's prepare_scan_control and get_scan_count do. */
export class ScanBalance {
  /** The counts of refaults when the last round ended, and at this one's latest victim. */
  private readonly settled = { anonymous: 0, file: 0 };
  private readonly latest = { anonymous: 0, file: 0 };

  constructor(
    private readonly swappiness: number,
    private readonly machine: MachineFacts,
  ) {}

  beginRound(): void {
    Object.assign(this.settled, this.latest);
  }

  noteRefaults(lists: ListScanner): void {
    this.latest.anonymous = lists.refaultedPages('anonymous');
    this.latest.file = lists.refaultedPages('file');
  }

  /** `force` ages both active lists, once passes that did not have failed. */
  sharesAt(priority: number, force: boolean, freePages: number, lists: ListScanner) {
    // Refaults mean that a new working set is forming, so the old one must prove itself again.
    const mayDeactivate = (kind: PageKind): boolean =>
      force || lists.refaultedPages(kind) !== this.settled[kind] || isInactiveLow(lists, kind);
    const isAmple = (kind: PageKind): boolean =>
      lists.inactivePages(kind) >> priority > 0 && !mayDeactivate(kind);
    const filePages = lists.activePages('file') + lists.inactivePages('file');

    const weights = (): [anonymous: number, file: number] => {
      if (!lists.canSwap()) return [0, 1];
      if (priority === 0 && this.swappiness > 0) return [1, 1];
      const filesAreFew = filePages + freePages <= this.machine.bootHighPages;
      if (filesAreFew && isAmple('anonymous')) return [1, 0];
      if (isAmple('file')) return [0, 1];
      const [anonymous, file] = [lists.recentCost('anonymous'), lists.recentCost('file')];
      const onAnonymous = this.swappiness / (2 * anonymous + file + 1);
      const onFiles = (MOST_SWAPPINESS - this.swappiness) / (anonymous + 2 * file + 1);
      return [onAnonymous / (onAnonymous + onFiles), onFiles / (onAnonymous + onFiles)];
    };
    const shareOf = (kind: PageKind, weight: number): Share => ({
      inactive: Math.floor((lists.inactivePages(kind) >> priority) * weight),
      active: Math.floor((lists.activePages(kind) >> priority) * weight),
      mayDeactivate: mayDeactivate(kind),
    });
    const [anonymous, file] = weights();
    return { anonymous: shareOf('anonymous', anonymous), file: shareOf('file', file) };
  }
}
