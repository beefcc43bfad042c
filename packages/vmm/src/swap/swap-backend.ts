/** What became of an evicted page: the backend has it, the disk must take it, or it stays. */
export type Stored = 'stored' | 'for-disk' | 'refused';

/** How a page came back. After `moved` its slot holds nothing, and after `copied` it still does. */
export type Loaded = 'moved' | 'copied' | 'on-disk';

/** Totals since boot, and the DRAM that a pool takes now. */
export interface PoolAccount {
  readonly stores: number;
  readonly loads: number;
  readonly seconds: number;
  readonly framePages: number;
  readonly peakFramePages: number;
  /** The pages that are in it. */
  readonly storedPages: number;
}

/** Where an evicted page goes, and what that costs. It charges its own time to the clock. */
export interface SwapBackend {
  /** No page ever waits for a disk, so there is nothing to gain by reading ahead. */
  readonly isSynchronous: boolean;
  readonly account: PoolAccount;
  store(slot: number, frame: number): Stored;
  load(slot: number, frame: number): Loaded;
  /** The slot has been freed. */
  forget(slot: number): void;
  /** Whether its worker has been woken. That lasts until `nextWriteBack` gives nothing. */
  wantsWriteBack(): boolean;
  /** The slot that it wants moved to the disk next, if any. */
  nextWriteBack(): number | undefined;
  /** Frees frames by packing its pool, if reclaim at this priority calls for that. */
  shrink(priority: number): void;
}

/** Every page goes to the swap partition. */
export const diskSwap: SwapBackend = {
  isSynchronous: false,
  account: { stores: 0, loads: 0, seconds: 0, framePages: 0, peakFramePages: 0, storedPages: 0 },
  store: () => 'for-disk',
  load: () => 'on-disk',
  forget() {},
  wantsWriteBack: () => false,
  nextWriteBack: () => undefined,
  shrink() {},
};
