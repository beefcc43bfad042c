import type { Comparison } from '../statistics/compare-runs.js';
import { type Estimate, largest, mean, smallest } from '../statistics/estimate.js';
import { distinct, groupBy } from '../statistics/group-by.js';
import { hasMovedPages, type Saving, savingsOf } from '../statistics/savings.js';
import { settingOf, type Standing } from '../statistics/standing.js';
import { listed, policyName, scopeOf } from './phrases.js';

const LEAST_SAVED_PERCENT = 0.5;

/** The table shows a smaller saving as 0.0. */
const UNSEEN_PERCENT = 0.05;

const MOST_NAMED = 3;

/** One policy's figures, on each workload and machine. */
interface Saver {
  readonly standing: Standing;
  readonly savings: readonly Required<Saving>[];
}

const isWhole = (saving: Saving): saving is Required<Saving> => saving.savedPercent !== undefined;

/** A daemon that gains more time than memory, as by promoting pages, is judged by its speed. */
const isAboutMemory = ({ trial, savedPercent, slowdownPercent }: Required<Saving>): boolean =>
  hasMovedPages(trial) &&
  Math.abs(savedPercent.value) >= Math.max(LEAST_SAVED_PERCENT, -slowdownPercent.value);

/** The policies whose daemon saves or wastes memory and never died, from the one that saves most. */
export function saversIn({ trials, standings }: Comparison): Saver[] {
  return groupBy(savingsOf(trials).filter(isWhole), ({ trial }) => trial.policy)
    .map((savings) => ({
      standing: standings.find(({ policy }) => policy === savings[0].trial.policy)!,
      savings,
    }))
    .filter(({ standing, savings }) => standing.died === 0 && savings.some(isAboutMemory))
    .sort((a, b) => mean(savedBy(b.savings)) - mean(savedBy(a.savings)));
}

const savedBy = (savings: Saver['savings']): number[] =>
  savings.map(({ savedPercent }) => savedPercent.value);

const worstSlowdown = ({ savings }: Saver): number =>
  largest(savings.map(({ slowdownPercent }) => slowdownPercent.value));

/** So many digits, however small it is. */
const percent = (value: number, digits = 2): string =>
  `${Math.abs(value) >= 100 ? Math.round(value) : Number(Number(value.toPrecision(digits)).toFixed(6))}%`;

/** From 10% up, two digits would hide most intervals. */
function withInterval({ value, interval }: Estimate, sign = 1): string {
  const text = (each: number) => percent(each, interval && Math.abs(value) >= 10 ? 3 : 2);
  const ends = interval?.map((end) => sign * end).sort((a, b) => a - b);
  return text(sign * value) + (ends ? ` [${ends.map(text).join(', ')}]` : '');
}

function rangeOf(savedPercents: readonly number[]): string {
  const seen = savedPercents.map((each) => (Math.abs(each) < UNSEEN_PERCENT ? 0 : each));
  const [least, most] = [smallest(seen), largest(seen)];
  const span = (...ends: number[]) => distinct(ends.map((end) => percent(end))).join(' to ');
  if (least >= 0) return `saves ${span(least, most)} of DRAM`;
  if (most <= 0) return `uses ${span(Math.abs(most), -least)} more DRAM`;
  return `uses from ${percent(most)} less DRAM to ${percent(-least)} more`;
}

/** Over several workloads nothing is averaged: it gives the range of savings, and the worst time. */
function tradeOf(saver: Saver): string {
  const { savings } = saver;
  const worst = worstSlowdown(saver);
  if (savings.length === 1) {
    const [{ savedPercent, slowdownPercent }] = savings as [Required<Saving>];
    const time =
      worst < 0
        ? `${withInterval(slowdownPercent, -1)} less time`
        : `${withInterval(slowdownPercent)} longer`;
    const memory =
      savedPercent.value < 0
        ? `uses ${withInterval(savedPercent, -1)} more DRAM`
        : `saves ${withInterval(savedPercent)} of DRAM`;
    return `${memory} and takes ${time}`;
  }
  const time =
    worst < 0 ? `at least ${percent(-worst)} less time` : `at most ${percent(worst)} longer`;
  return `${rangeOf(savedBy(savings))} and takes ${time}`;
}

/** Of many, the two ends of the trade. */
function namedAmong(savers: readonly Saver[]): Saver[] {
  if (savers.length <= MOST_NAMED) return [...savers];
  const [cheapest] = savers.toSorted((a, b) => worstSlowdown(a) - worstSlowdown(b));
  return distinct([savers[0]!, cheapest!]);
}

/** "Against none on service, senpai saves 24% of DRAM and takes 0.3% longer (one seed, …)" */
export function savingClause(savers: readonly Saver[]): string {
  const named = namedAmong(savers);
  const savings = named.flatMap((saver) => saver.savings);
  const baselines = distinct(savings.map(({ baseline }) => policyName(baseline)));
  const settings = groupBy(savings, ({ trial }) => settingOf(trial)).map(([{ trial }]) => trial);
  const trades = named.map((saver) => `${policyName(saver.standing)} ${tradeOf(saver)}`);
  const hasIntervals = savings.some(({ savedPercent }) => savedPercent.interval);
  const remarks = [
    ...(named.length < savers.length
      ? [`the largest saving and the least slowdown of ${savers.length} policies`]
      : []),
    !hasIntervals
      ? 'one seed, so no confidence interval'
      : settings.length > 1
        ? 'means over the seeds'
        : '95% confidence intervals',
  ];
  const all = [trades.slice(0, -1).join(', '), trades.at(-1)].filter(Boolean).join(', and ');
  return `Against ${listed(baselines)} ${scopeOf(settings)}, ${all} (${remarks.join('; ')})`;
}
