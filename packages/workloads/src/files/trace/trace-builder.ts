import { PAGE_BYTES } from '../../step.js';
import { Refusal } from '../file-error.js';
import { ReferenceLog } from './reference-log.js';

/** The smallest line that a machine can have, and so all of an address that matters. */
export const UNIT_BYTES = 256;
const PAGE_UNITS = PAGE_BYTES / UNIT_BYTES;
const MAX_PAGES = 2 ** 23;
const RECENT_PAGES = 2 ** 16;

/** A 64-bit address, in halves because it may not fit a number. */
export interface Address {
  high: number;
  low: number;
}

/** Collects a trace, and numbers its pages in the order in which they are first touched. */
export class TraceBuilder {
  readonly log = new ReferenceLog();
  /** Instructions since the last reference. */
  pendingInstructions = 0;
  instructions = 0;
  private readonly numbers = new Map<number | string, number>();
  /** A direct-mapped cache of `numbers`, which is several times slower to search. */
  private readonly recentKeys = new Float64Array(RECENT_PAGES).fill(-1);
  private readonly recentPages = new Int32Array(RECENT_PAGES);

  /** `addressUnit` is the bytes that one step of an address stands for, up to 2 MiB. */
  constructor(private readonly addressUnit = 1) {}

  get pages(): number {
    return this.numbers.size;
  }

  execute(instructions: number): void {
    this.pendingInstructions += instructions;
    this.instructions += instructions;
  }

  refer(address: Address, store: boolean): void {
    const { high, low } = this.addressUnit === 1 ? address : this.inBytes(address);
    const key = high * (2 ** 32 / PAGE_BYTES) + (low >>> 12);
    const page = this.pageOf(key, low >>> 12);
    this.append(page * PAGE_UNITS + ((low >>> 8) & 15), store);
  }

  /** Each object gets a page, and a request refers to its first line. No id is negative. */
  request(id: number | string, store: boolean): void {
    const page =
      typeof id === 'number' ? this.pageOf(id, id | 0) : (this.numbers.get(id) ?? this.addPage(id));
    this.append(page * PAGE_UNITS, store);
  }

  private pageOf(key: number, lowBits: number): number {
    const place = lowBits & (RECENT_PAGES - 1);
    if (this.recentKeys[place] !== key) {
      this.recentPages[place] = this.numbers.get(key) ?? this.addPage(key);
      this.recentKeys[place] = key;
    }
    return this.recentPages[place]!;
  }

  private append(unit: number, store: boolean): void {
    this.log.append(2 * unit + (store ? 1 : 0), this.pendingInstructions);
    this.pendingInstructions = 0;
  }

  private inBytes(address: Address): Address {
    const product = address.low * this.addressUnit;
    const high = address.high * this.addressUnit + Math.floor(product / 2 ** 32);
    if (high >= 2 ** 32) throw new Refusal('times addressUnit, this address is over 64 bits');
    return { high, low: product % 2 ** 32 };
  }

  private addPage(key: number | string): number {
    const page = this.numbers.size;
    if (page === MAX_PAGES) throw new Refusal('the trace touches over 32 GiB of pages');
    this.numbers.set(key, page);
    return page;
  }
}
