import { MAX_UNITS, type MissBlock, PAGE_UNITS, UNIT_BYTES } from './miss-stream.js';

/** A run's length is not known until its end, so a window is opened this often. */
const SPACING_INSTRUCTIONS = 2e9;
const WINDOW_INSTRUCTIONS = 1e9;
const WINDOW_MISSES = 50_000;
/** One and a half times the paper's L3. */
const WARM_UP_LINES = 49_152;
const LINE_UNITS = 4;

/** A line of Ramulator's CPU format, with units for addresses. */
type Miss = [bubbles: number, load: number, writeBack?: number];

interface Window {
  readonly start: number;
  readonly warmUp: readonly Miss[];
  readonly misses: Miss[];
}

/**
 * Cuts a stretch out of the middle of a program's L2 misses, in Ramulator's CPU format. All that
 * came before is reduced to one miss on each 1 KiB in order of last use, which warms an L3 alike.
 */
export class TraceWindow {
  private readonly windows: Window[] = [];
  private open: Window | undefined;
  private readonly lastUses = new Float64Array(MAX_UNITS / LINE_UNITS);
  private readonly written = new Uint8Array(MAX_UNITS / LINE_UNITS);
  private lines = 0;
  private references = 0;
  private instructions = 0;

  add({ gaps, targets }: MissBlock): void {
    for (let at = 0; at < targets.length; at++) {
      const unit = targets[at]! >> 1;
      const line = (unit / LINE_UNITS) | 0;
      this.instructions += gaps[at]!;
      if (targets[at]! & 1) {
        this.written[line] = 1;
        this.open?.misses.at(-1)!.push(unit);
      } else {
        this.miss(gaps[at]!, unit);
      }
      this.lastUses[line] = ++this.references;
      if (line >= this.lines) this.lines = line + 1;
    }
  }

  finish(): { text: string; warmUpReferences: number } {
    const middle = this.windows[this.windows.length >> 1];
    if (!middle) throw new Error('the program ended before a window began');
    const pages = new Map<number, number>();
    // Dense pages and no bits below the smallest line: all that a replay uses, and it packs well.
    const addressOf = (unit = 0): number => {
      const page = Math.floor(unit / PAGE_UNITS);
      if (!pages.has(page)) pages.set(page, pages.size);
      return (pages.get(page)! * PAGE_UNITS + (unit % PAGE_UNITS)) * UNIT_BYTES;
    };
    const rows = [...middle.warmUp, ...middle.misses].map(
      ([bubbles, ...units]) => `${bubbles} ${units.map((unit) => addressOf(unit)).join(' ')}\n`,
    );
    const warmUpReferences = middle.warmUp.flat().length - middle.warmUp.length;
    return { text: rows.join(''), warmUpReferences };
  }

  private miss(gap: number, unit: number): void {
    const { instructions, open, windows } = this;
    if (instructions >= (windows.length + 1) * SPACING_INSTRUCTIONS) {
      windows.push((this.open = { start: instructions, warmUp: this.warmUp(), misses: [] }));
    } else if (
      open &&
      (open.misses.length === WINDOW_MISSES || instructions > open.start + WINDOW_INSTRUCTIONS)
    ) {
      this.open = undefined;
    }
    // A record counts as one instruction itself, even the second of one instruction's misses.
    this.open?.misses.push([Math.max(0, gap - 1), unit]);
  }

  private warmUp(): Miss[] {
    const { lastUses, written } = this;
    return Array.from({ length: this.lines }, (_, line) => line)
      .filter((line) => lastUses[line]! > 0)
      .sort((a, b) => lastUses[a]! - lastUses[b]!)
      .slice(-WARM_UP_LINES)
      .map((line): Miss => {
        const unit = line * LINE_UNITS;
        return written[line] ? [0, unit, unit] : [0, unit];
      });
  }
}
