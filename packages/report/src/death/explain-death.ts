import type { Action, Answer, RunResult, Sample } from '@mxtlab/simulator';
import { hasController } from '../statistics/machine-kind.js';
import { counted, listed, mebibytes } from '../text/phrases.js';
import { visible } from '../text/visible.js';
import { type Death, isDeath, lastStretch, wasStuck } from './last-stretch.js';

/** Less than this would be printed as 0 MiB. */
const LEAST_BYTES = 2 ** 20 / 20;

function span(seconds: number): string {
  const [value, unit] =
    seconds >= 1 ? [seconds, 's'] : seconds >= 1e-3 ? [seconds * 1e3, 'ms'] : [seconds * 1e6, 'µs'];
  return `${Number(value.toPrecision(3))} ${unit}`;
}

const instant = (seconds: number): string => `${seconds.toFixed(seconds < 0.1 ? 5 : 3)} s`;

function change(
  from: Sample,
  to: Sample,
  field: 'realBytes' | 'physicalBytes' | 'poolBytes',
): string {
  const bytes = (to[field] ?? 0) - (from[field] ?? 0);
  const size = mebibytes(Math.abs(bytes));
  return size === mebibytes(0)
    ? `stayed at ${mebibytes(to[field] ?? 0)}`
    : `${bytes > 0 ? 'grew' : 'shrank'} by ${size}`;
}

function whatGrew(death: Death): string {
  const stretch = lastStretch(death);
  const [from, to] = [stretch[0]!, stretch.at(-1)!];
  const last = `the last ${span(to.seconds - from.seconds)}`;
  const opening = wasStuck(death)
    ? `A process got nowhere for ${span(death.summary.longestPauseSeconds)}. In that time`
    : `In ${last}`;
  const pages = to.pagesSwappedOut - from.pagesSwappedOut;
  const out = `${pages > 0 ? counted(pages, 'page') : 'nothing'} went to swap`;
  if (!hasController(death)) {
    const pool = to.poolBytes ? `, the pool ${change(from, to, 'poolBytes')}` : '';
    return `${opening}, DRAM in use ${change(from, to, 'realBytes')}${pool} and ${out}.`;
  }
  const [before, after] = [from, to].map((it) =>
    ((it.tierBytes ?? it.realBytes) / it.physicalBytes).toFixed(2),
  );
  const ratio =
    from.physicalBytes > 0 && before !== after
      ? ` The compression ratio went from ${before} to ${after}.`
      : '';
  return (
    `${opening}, utilization went from ${from.utilization.toFixed(3)} to ${to.utilization.toFixed(3)}. ` +
    `Physical memory in use (after compression) ${change(from, to, 'physicalBytes')}, real memory in use ` +
    `(before compression) ${change(from, to, 'realBytes')}, and ${out}.${ratio}`
  );
}

function whoGrew(death: Death): string[] {
  const { growth } = death.lastMoments;
  const isCharged = growth.every(({ chargedBytes }) => chargedBytes !== undefined);
  const gains = growth
    .map(({ name, residentBytes, chargedBytes }) => ({
      name,
      bytes: isCharged ? chargedBytes! : residentBytes,
    }))
    .filter(({ bytes }) => bytes >= LEAST_BYTES)
    .sort((a, b) => b.bytes - a.bytes)
    .map(({ name, bytes }) => `${name} (${mebibytes(bytes)})`);
  if (gains.length === 0) return [];
  if (!isCharged) return [`The resident set grew in ${listed(gains)}.`];
  const stretch = lastStretch(death);
  const charged = growth.reduce((sum, { chargedBytes = 0 }) => sum + Math.max(0, chargedBytes), 0);
  const freed = charged - (stretch.at(-1)!.physicalBytes - stretch[0]!.physicalBytes);
  const others = freed >= LEAST_BYTES ? `, while ${mebibytes(freed)} was freed elsewhere` : '';
  return [`The new physical memory was taken by ${listed(gains)}${others}.`];
}

/** What the fields of a decision mean, for a reader who did not write the policy. */
const FIELDS: Readonly<Record<string, string>> = {
  heldPages: 'extra pages to keep free',
  wakeKswapd: 'whether to start reclaim now',
  backlogPages: 'freed pages that may stay uncleared',
  sweep: 'whether to clear them now',
  spin: 'whether to stop every process',
};

function answerText({ slot, decision }: Answer): string {
  const keys = Object.entries(decision).map(([key, value]) => {
    if (key === 'speed')
      return `a speed of ${Number(Math.min(1, ...Object.values(value as object)).toPrecision(3))} for the slowest process`;
    const gloss = Object.hasOwn(FIELDS, key) ? ` (${FIELDS[key]})` : '';
    return `${key} ${typeof value === 'number' ? Number(value.toPrecision(6)) : value}${gloss}`;
  });
  return `Its ${slot} strategy ${keys[0] ? `answered ${listed(keys, Infinity)}` : 'asked for nothing'}.`;
}

function whatItAnswered({
  lastMoments: { answers, consultedSeconds, consultedUtilization },
  summary,
}: Death): string {
  const latest = ['watermark', 'zeroing', 'stall'].flatMap(
    (slot) => answers.findLast((it) => it.slot === slot) ?? [],
  );
  const moves = ['demote', 'trap'].flatMap(
    (hook) => answers.findLast((it) => hook in it.decision) ?? [],
  );
  const before = summary.seconds - consultedSeconds;
  return (
    `The policy was last consulted ${before > 0 ? `${span(before)} before the end` : 'at the end'}, at a utilization of ` +
    `${consultedUtilization.toFixed(3)}. ${[...latest, ...moves].map(answerText).join(' ')}`
  );
}

/** How each kind of action is asked for, how it takes hold, and what is said if it never does. */
const WORDS: Record<Action['kind'], readonly [asked: string, held: string, never: string]> = {
  hold: [
    'began to ask for memory to be kept free',
    'free memory was down to that amount',
    'that much was always free already, so nothing had to be reclaimed',
  ],
  reclaim: [
    "woke kswapd (the kernel's reclaim thread)",
    'the first page was reclaimed',
    'no page was reclaimed after that',
  ],
  sweep: ['asked for freed pages to be cleared', 'they were all clear', 'they never all were'],
  spin: [
    'signalled the spinners (threads that occupy the CPUs so that no process can run)',
    'they had the CPUs',
    'they never had the CPUs',
  ],
  slow: ['asked for a process to be slowed', 'that took effect', 'that never took effect'],
};

function actionText(
  { kind, askedSeconds, tookHoldSeconds, dueSeconds, droppedSeconds }: Action,
  { summary, timeline, lastMoments }: Death,
): string {
  const end = summary.seconds;
  const [asked, held, never] = WORDS[kind];
  const delay = (tookHoldSeconds ?? 0) - askedSeconds;
  const effect =
    tookHoldSeconds !== undefined
      ? `and ${held} ${delay > 0 ? `${span(delay)} later` : 'at once'}`
      : dueSeconds !== undefined
        ? `which takes ${span(dueSeconds - askedSeconds)} to take effect: the end came ${span(dueSeconds - end)} too soon`
        : `but ${never}`;
  const isLasting = kind !== 'reclaim' && kind !== 'sweep';
  const dropped =
    isLasting && droppedSeconds !== undefined ? ` It let go at ${instant(droppedSeconds)}.` : '';
  const idle =
    kind === 'hold' && tookHoldSeconds === undefined && droppedSeconds === undefined
      ? ` At the end it asked for ${mebibytes(timeline.at(-1)!.heldBytes)}, and ${mebibytes(lastMoments.freeBytes)} were free.`
      : '';
  return `At ${instant(askedSeconds)} it ${asked}, ${effect}.${dropped}${idle}`;
}

/** A dead run's last moments in sentences: what grew, what the policy answered, and what came of it. */
export function explainDeath(run: RunResult): string[] {
  if (!isDeath(run)) return [];
  const { answers, actions } = run.lastMoments;
  const victim = answers.findLast(({ slot }) => slot === 'reclaim');
  const isGuarded = answers.some(({ slot }) => slot === 'stall');
  return [
    whatGrew(run),
    ...(wasStuck(run) ? [] : whoGrew(run)),
    ...(isGuarded ? [whatItAnswered(run)] : []),
    ...actions.map((action) => actionText(action, run)),
    ...(isGuarded && actions.length === 0
      ? ['It never asked to keep memory free, to reclaim pages or to stall a process.']
      : []),
    ...(victim?.decision.page === null
      ? [`From ${instant(victim.seconds)} the reclaim strategy found no page to evict.`]
      : []),
  ].map(visible);
}
