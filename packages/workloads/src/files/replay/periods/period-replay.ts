import type { Random } from '../../../random.js';
import type { Step } from '../../../step.js';
import type { Span } from '../../recording/use/use-plan.js';
import { CHANGED, type ReplayedMemory } from '../replayed-memory.js';
import { Ranking } from './ranking.js';
import { Timetable } from './timetable.js';

/** New pages, and changed ones beyond what the counts allow for, come once, in order. */
function addRemainingStores({ known }: ReplayedMemory, timetable: Timetable): void {
  const pages: number[] = [];
  for (let page = 0; page < known.length; page++) {
    if (known[page]! >= CHANGED && !timetable.has(page)) pages.push(page);
  }
  pages.forEach((page, at) => timetable.add(page, (at + 0.5) / pages.length));
}

/**
 * Touches each page at a period that gives its mapping the recorded working sets. Recordings of
 * version 2 are replayed so, which keeps the figures that were published from them.
 */
export function* periodReplay(
  spans: readonly Span[],
  memory: ReplayedMemory,
  random: Random,
): Generator<Step> {
  const { samples, extent, endSeconds = 0 } = memory.recording;
  const [ranking, timetable] = [new Ranking(extent, random), new Timetable(extent)];
  for (const [at, sample] of samples.entries()) {
    yield* memory.frees(sample);
    const seconds = Math.max(spans[at]!.seconds, memory.learn(sample));
    ranking.advance(sample, spans[at]!, memory.known, timetable);
    addRemainingStores(memory, timetable);
    yield* memory.touches(timetable.drain(), seconds);
    yield* memory.idle(sample.seconds, seconds);
  }
  yield* memory.idle(endSeconds, 0);
}
