import { PAGE_BYTES } from '@mxtlab/hw-controller';
import type { Clock } from '../cpu/clock.js';
import type { DiskOptions } from '../contract/options.js';

/**
 * One disk, whose page transfers end in the order they came. The seeks of `parallel` requests
 * overlap, and they share its bandwidth.
 */
export class Disk {
  /** Requests are numbered from 1, so request `n` is done once this reaches `n`. */
  endedRequests = 0;
  submittedRequests = 0;
  /** When the oldest request ends. */
  dueAt = Infinity;
  longestWaitSeconds = 0;
  private readonly frames: Int32Array;
  private readonly endTimes: Float64Array;
  private readonly mask: number;
  private readonly pageSeconds: number;
  private freeAt = 0;
  private nextBlock = 0;

  constructor(
    private readonly options: DiskOptions,
    mostRequests: number,
    private readonly clock: Clock,
  ) {
    const capacity = 1 << (32 - Math.clz32(mostRequests));
    this.mask = capacity - 1;
    this.frames = new Int32Array(capacity);
    this.endTimes = new Float64Array(capacity);
    this.pageSeconds = PAGE_BYTES / options.bytesPerSecond;
  }

  get queuePages(): number {
    return this.options.queuePages;
  }

  get nextToEnd(): number {
    return this.endedRequests + 1;
  }

  get isIdle(): boolean {
    return this.endedRequests === this.submittedRequests;
  }

  submit(frame: number, block: number): void {
    const { seconds } = this.clock;
    const { parallel = 1, seekSeconds } = this.options;
    const seek = parallel === 1 && block === this.nextBlock ? 0 : seekSeconds;
    const ahead = this.submittedRequests - parallel;
    const turnAt = ahead < this.endedRequests ? 0 : this.endTimes[ahead & this.mask]!;
    this.nextBlock = block + 1;
    this.freeAt = Math.max(this.freeAt, Math.max(turnAt, seconds) + seek) + this.pageSeconds;
    this.longestWaitSeconds = Math.max(this.longestWaitSeconds, this.freeAt - seconds);
    if (this.isIdle) this.clock.expireBy((this.dueAt = this.freeAt));
    const at = this.submittedRequests++ & this.mask;
    this.frames[at] = frame;
    this.endTimes[at] = this.freeAt;
  }

  /** Ends the oldest request, and returns its frame. */
  end(): number {
    const frame = this.frames[this.endedRequests++ & this.mask]!;
    this.dueAt = this.isIdle ? Infinity : this.endTimes[this.endedRequests & this.mask]!;
    return frame;
  }

  /** The number of the request that is moving this frame. */
  requestFor(frame: number): number {
    let index = this.endedRequests;
    while (this.frames[index & this.mask] !== frame) index++;
    return index + 1;
  }
}
