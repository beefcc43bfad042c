import type { Strategy } from '@mxtlab/vmm';
import { coldAge } from './daemon/cold-age.js';
import { hotPages } from './daemon/hot-pages.js';
import { idle } from './daemon/idle.js';
import { senpai } from './daemon/senpai.js';
import { budget } from './placement/budget.js';
import { demote } from './placement/demote.js';
import { fence } from './placement/fence.js';
import { numaBalancing } from './placement/numa-balancing.js';
import { guardedReclaim } from './reclaim/guarded.js';
import { leastCompressible } from './reclaim/least-compressible.js';
import { linux22 } from './reclaim/linux-2.2.js';
import { linux612 } from './reclaim/linux-6.12.js';
import { scanResistant } from './reclaim/scan-resistant.js';
import { guardedStall } from './stall/guarded.js';
import { none } from './stall/none.js';
import { offender } from './stall/offender.js';
import { proportional } from './stall/proportional.js';
import { spin } from './stall/spin.js';
import { guardedWake } from './wake/guarded.js';
import { interrupt } from './wake/interrupt.js';
import { poll } from './wake/poll.js';
import { balloon } from './watermark/balloon.js';
import { budgetWatermark } from './watermark/budget.js';
import { cacheAware } from './watermark/cache-aware.js';
import { eater } from './watermark/eater.js';
import { fixed } from './watermark/fixed.js';
import { guardedWatermark } from './watermark/guarded.js';
import { hysteresis } from './watermark/hysteresis.js';
import { paper } from './watermark/paper.js';
import { batched } from './zeroing/batched.js';
import { onAllocate } from './zeroing/on-allocate.js';
import { onFree } from './zeroing/on-free.js';
import { underPressure } from './zeroing/under-pressure.js';

/** Every built-in strategy that guards a controller. A name is unique within its slot. */
export const strategies: readonly Strategy[] = [
  ...[fixed, paper, eater, balloon, cacheAware, hysteresis, guardedWatermark, budgetWatermark],
  ...[onAllocate, onFree, batched, underPressure],
  ...[none, spin, offender, proportional, guardedStall],
  ...[linux22, linux612, leastCompressible, scanResistant, guardedReclaim],
  ...[poll, interrupt, guardedWake],
];

/** Every built-in strategy of the `placement` slot. */
export const placements: readonly Strategy<'placement'>[] = [demote, numaBalancing, fence, budget];

/** Every built-in strategy of the `daemon` slot. The first is the default. */
export const daemons: readonly Strategy<'daemon'>[] = [idle, senpai, coldAge, hotPages];
