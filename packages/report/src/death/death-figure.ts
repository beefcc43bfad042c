import type { Action, Answer } from '@mxtlab/simulator';
import type { Figure } from '../figures/figure.js';
import { areaKey } from '../figures/legend.js';
import { pens } from '../figures/pens.js';
import { runPanels, stallShade, titleOf } from '../figures/run-figure.js';
import type { Range } from '../figures/scale.js';
import { type Lanes, timeChart } from '../figures/time-chart.js';
import type { Panel } from '../figures/time-panel.js';
import { PAGES_PER_MIB, type Point, type Span } from '../timelines/series.js';
import { timelineOf } from '../timelines/timeline.js';
import { type Death, lastStretch, wasStuck } from './last-stretch.js';

type Decision = Answer['decision'];

const leastSpeed = ({ speed = {} }: Decision): number =>
  Math.min(1, ...Object.values(speed as object));

const KINDS: Record<
  Action['kind'],
  { text: string; slot: string; isAsked: (decision: Decision) => boolean }
> = {
  hold: {
    text: 'hold memory',
    slot: 'watermark',
    isAsked: ({ heldPages }) => Number(heldPages) > 0,
  },
  reclaim: {
    text: 'wake kswapd',
    slot: 'watermark',
    isAsked: ({ wakeKswapd }) => wakeKswapd === true,
  },
  sweep: { text: 'clear freed pages', slot: 'zeroing', isAsked: ({ sweep }) => sweep === true },
  spin: { text: 'spin', slot: 'stall', isAsked: ({ spin }) => spin === true },
  slow: { text: 'slow a process', slot: 'stall', isAsked: (decision) => leastSpeed(decision) < 1 },
};

const { colour } = pens[1];
const ASKED = 0.3;

/** Each of a slot's answers, with the time for which it stood. */
const standing = ({ lastMoments, summary }: Death, slot: string) =>
  lastMoments.answers
    .filter((answer) => answer.slot === slot)
    .map(({ seconds, decision }, at, all) => ({
      from: seconds,
      to: all[at + 1]?.seconds ?? summary.seconds,
      decision,
    }));

function askedSpans(
  death: Death,
  { kind, askedSeconds, droppedSeconds = death.summary.seconds }: Action,
): Span[] {
  const spans: Span[] = [];
  for (const { from, to, decision } of standing(death, KINDS[kind].slot)) {
    if (from >= askedSeconds || !KINDS[kind].isAsked(decision)) continue;
    const start = spans.at(-1)?.to === from ? spans.pop()!.from : from;
    spans.push({ from: start, to, share: 1 });
  }
  return [...spans, { from: askedSeconds, to: droppedSeconds, share: 1 }];
}

function lanesOf(death: Death): Lanes | undefined {
  const rows = death.lastMoments.actions.map((action) => {
    const { tookHoldSeconds: from, droppedSeconds = death.summary.seconds } = action;
    const held = from === undefined ? [] : [{ from, to: Math.max(from, droppedSeconds), share: 1 }];
    return {
      text: KINDS[action.kind].text,
      shades: [
        { colour, opacity: ASKED, spans: askedSpans(death, action) },
        { colour, opacity: 1, spans: held },
      ],
    };
  });
  const keys = [areaKey('asked for', colour, ASKED), areaKey('in effect, the last time', colour)];
  return rows.length > 0 ? { heading: 'Actions', keys, rows } : undefined;
}

function answerPanels(death: Death): Panel[] {
  const steps = (slot: string, valueOf: (decision: Decision) => number): Point[] =>
    standing(death, slot).flatMap(({ from, to, decision }): Point[] => [
      [from, valueOf(decision)],
      [to, valueOf(decision)],
    ]);
  const panel = (heading: string, axis: string, points: Point[], floor: Panel['floor']): Panel => ({
    ...{ heading, axis, floor, height: 80, isKept: true },
    lines: [{ pen: { ...pens[1], dash: undefined }, points }],
  });
  const held = steps('watermark', ({ heldPages }) => Number(heldPages) / PAGES_PER_MIB);
  const speeds = steps('stall', leastSpeed);
  return [
    ...(held.some(([, value]) => value !== 0)
      ? [panel('Answer: heldPages', 'MiB', held, 'data')]
      : []),
    ...(speeds.some(([, value]) => value < 1)
      ? [panel('Answer: the least speed', 'share', speeds, 0)]
      : []),
  ];
}

/** The end of a run that died, with what its policy answered and when that took hold. */
export function deathFigure(death: Death, setting?: string): Figure {
  const [from, to] = [lastStretch(death)[0]!.seconds, death.summary.seconds];
  // A little of what came before shows what changed.
  const zoom: Range = [Math.max(0, from - (to - from) / 4), to];
  const whole = timelineOf(death, setting);
  const first = Math.max(
    0,
    whole.samples.findLastIndex(({ seconds }) => seconds <= zoom[0]),
  );
  const timeline = { ...whole, samples: whole.samples.slice(first) };
  const panels = runPanels(timeline, zoom).map((panel) => ({
    ...panel,
    height: Math.min(130, panel.height),
    ...(panel.floor && !wasStuck(death) ? { floor: 'data' as const } : {}),
  }));
  return timeChart({
    title: `The last moments of ${titleOf(timeline)}`,
    zoom,
    marks: timeline.marks,
    shades: [stallShade(timeline)],
    panels: [...panels, ...answerPanels(death)],
    lanes: lanesOf(death),
  });
}
