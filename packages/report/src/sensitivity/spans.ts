import { BASELINE } from '../statistics/trial.js';
import type { Sensitivity, SensitivityPoint } from './sensitivity.js';

export type Measure = 'speed' | 'leastHeadroom' | 'seconds' | 'memorySaved' | 'slowdown';

export const MEASURES: Readonly<Record<Measure, { name: string; decimals: number }>> = {
  speed: { name: 'speed against paper', decimals: 2 },
  leastHeadroom: { name: 'least headroom', decimals: 3 },
  seconds: { name: 'run time (s)', decimals: 3 },
  memorySaved: { name: 'memory saved (%)', decimals: 1 },
  slowdown: { name: 'slowdown (%)', decimals: 3 },
};

/** In the unit that the measure's name gives. */
export function figureOf(point: SensitivityPoint, measure: Measure): number | null {
  if (measure === 'slowdown') return point.speed === null ? null : 100 / point.speed - 100;
  const figure = point[measure] ?? null;
  return figure !== null && measure === 'memorySaved' ? 100 * figure : figure;
}

export const hasDaemon = ({ given }: Sensitivity, policy: string): boolean =>
  given.some((point) => point.policy === policy && point.memorySaved !== undefined);

/** What a policy is set against the baseline by. A daemon trades a little time for memory. */
export function comparedMeasuresOf(study: Sensitivity, policy: string): Measure[] {
  if (policy === BASELINE) return [];
  return hasDaemon(study, policy) ? ['memorySaved', 'slowdown'] : ['speed'];
}

/** What a policy is judged by without a baseline: its headroom, where there is a controller. */
export const ownMeasureOf = ({ given }: Sensitivity): Measure =>
  given.some(({ leastHeadroom }) => leastHeadroom !== null) ? 'leastHeadroom' : 'seconds';

interface End {
  readonly figure: number;
  /** The input's value there. */
  readonly at: string;
}

/** How far one input, or all together, moves a figure of one policy. */
export interface Span {
  readonly name: string;
  readonly role: string;
  /** Absent if no point has the figure. */
  readonly ends?: readonly [lowest: End, highest: End];
  /** Where a run of the policy died. */
  readonly deaths: string | null;
}

type Placed = SensitivityPoint & { readonly at: string };

function endsOf(points: readonly Placed[], measure: Measure): Span['ends'] {
  const ends = points
    .map((point) => ({ figure: figureOf(point, measure), at: point.at }))
    .filter((end): end is End => end.figure !== null)
    .sort((a, b) => a.figure - b.figure);
  return ends.length > 0 ? [ends[0]!, ends.at(-1)!] : undefined;
}

/** The widest first, and then all inputs together. */
export function spansOf(study: Sensitivity, policy: string, measure: Measure): Span[] {
  const isOwn = (point: SensitivityPoint) => point.policy === policy;
  const widthOf = ({ ends }: Span): number => {
    if (!ends) return 0;
    const [{ figure: low }, { figure: high }] = ends;
    return measure === 'speed' || measure === 'seconds' ? Math.log(high / low) : high - low;
  };
  const alone = study.inputs.map(({ key, role, points }): Span => {
    const own = points.filter(isOwn).map((point) => ({ ...point, at: String(point.value) }));
    const dead = own.filter(({ died }) => died > 0).map(({ at }) => at);
    const deaths = dead.length === own.length ? 'every value' : dead.join(', ') || null;
    return { name: key, role, ends: endsOf(own, measure), deaths };
  });
  alone.sort((a, b) => widthOf(b) - widthOf(a));
  const drawn = study.together.map(({ points }) => ({ ...points.find(isOwn)!, at: '' }));
  if (drawn.length === 0) return alone;
  const dead = drawn.filter(({ died }) => died > 0).length;
  const deaths = dead > 0 ? `${dead} of ${drawn.length}` : null;
  return [...alone, { name: 'all together', role: '', ends: endsOf(drawn, measure), deaths }];
}
