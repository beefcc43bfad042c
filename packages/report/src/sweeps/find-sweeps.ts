import type { Comparison } from '../statistics/compare-runs.js';
import type { Estimate } from '../statistics/estimate.js';
import { distinct, groupBy } from '../statistics/group-by.js';
import { DIMENSIONS, variantsOf } from '../statistics/settings.js';
import type { Trial } from '../statistics/trial.js';
import { baselineName, IDEALISED } from '../text/phrases.js';
import { metricsAgainst, savingMetrics } from './metrics.js';
import { inOrder } from './quantity.js';

/** One trial of a sweep. */
export interface SweepPoint {
  readonly runs: number;
  readonly died: number;
  /** By metric. */
  readonly figures: readonly (Estimate | null)[];
}

/** Rows of trials over the values of one parameter. No point averages over anything but seeds. */
export interface Sweep {
  readonly name: string;
  readonly parameter: string;
  readonly values: readonly string[];
  readonly metrics: readonly string[];
  /** If given, the rows are this second parameter's values, and the sweep is drawn as a heat map. */
  readonly rowParameter?: string;
  readonly rows: readonly {
    readonly name: string;
    readonly points: readonly (SweepPoint | null)[];
  }[];
}

/** One for each pen. */
const MOST_LINES = 8;
const MOST_SWEEPS = 60;

/** A grid with less than this filled is parameters varied one at a time. */
const LEAST_FILLED = 0.76;

/** A trial, by all that it differs from others in: its families, and the swept values. */
interface Placed {
  readonly trial: Trial;
  readonly place: ReadonlyMap<string, string>;
  readonly swept: readonly string[];
}

function placed({ runs, trials }: Comparison): Placed[] {
  const dimensions = DIMENSIONS.map((dimension) => {
    const variants = variantsOf(runs, dimension);
    const families = groupBy([...variants.values()], ({ family }) => family);
    const keysOf = new Map(
      families.map((all) => [all[0].family, distinct(all.flatMap(({ swept }) => swept))]),
    );
    const pathOf = (key: string): string => (dimension === 'policy' ? key : `${dimension}.${key}`);
    return (trial: Trial) => {
      const { family, settings, swept } = variants.get(trial[dimension])!;
      const name = family + (dimension === 'policy' && trial.idealised ? IDEALISED : '');
      const values = keysOf
        .get(family)!
        .map((key) => [pathOf(key), settings.get(key) ?? ''] as const);
      return { place: [[dimension, name] as const, ...values], swept: swept.map(pathOf) };
    };
  });
  return trials.map((trial) => {
    const parts = dimensions.map((of) => of(trial));
    return {
      trial,
      place: new Map(parts.flatMap(({ place }) => place)),
      swept: parts.flatMap(({ swept }) => swept),
    };
  });
}

const apartFrom = (keys: readonly string[]) => (each: Placed) =>
  [...each.place].filter(([key]) => !keys.includes(key));

const valuesOf = (all: readonly Placed[], key: string): string[] =>
  inOrder(all.map(({ place }) => place.get(key) ?? ''));

/** Names one of `all` by what it does not share with all the rest, leaving out `keys`. */
function namer(all: readonly Placed[], keys: readonly string[]): (each: Placed) => string {
  const telling = distinct(all.flatMap(({ place }) => [...place.keys()])).filter(
    (key) => !keys.includes(key) && valuesOf(all, key).length > 1,
  );
  return ({ place }) =>
    telling
      .filter((key) => place.has(key))
      .map((key) => (key.includes('.') ? `${key}=${place.get(key)}` : place.get(key)))
      .join(', ');
}

/** The plots for each swept parameter, and the heat maps for each pair that was crossed. */
export function findSweeps(comparison: Comparison): Sweep[] {
  const metrics = [
    ...savingMetrics(comparison.trials),
    ...metricsAgainst(baselineName(comparison.runs)),
  ];
  const all = placed(comparison).filter(({ swept }) => swept.length > 0);
  const parameters = distinct(all.flatMap(({ swept }) => swept));
  const pointOf = ({ trial }: Placed): SweepPoint => ({
    runs: trial.runs.length,
    died: trial.died,
    figures: metrics.map((metric) => (trial.died === 0 && metric.of(trial)) || null),
  });

  function sweepOf(
    name: string,
    parameter: string,
    lines: readonly Placed[][],
    nameOf: (each: Placed) => string,
  ): Sweep {
    const values = valuesOf(lines.flat(), parameter);
    const rows = lines.map((line) => {
      const byValue = new Map(line.map((each) => [each.place.get(parameter), pointOf(each)]));
      return { name: nameOf(line[0]!), points: values.map((value) => byValue.get(value) ?? null) };
    });
    return { name, parameter, values, metrics: metrics.map((metric) => metric.name), rows };
  }

  function plotsOf(parameter: string): Sweep[] {
    const own = all.filter(({ swept }) => swept.includes(parameter));
    const lines = groupBy(own, apartFrom([parameter]));
    // Too many lines are dealt out by workload and machine, and then in turn.
    const sets =
      lines.length <= MOST_LINES
        ? [lines]
        : groupBy(lines, ([{ place }]) => [place.get('workload'), place.get('machine')]);
    const settingOf = namer(own, [...parameters, 'policy']);
    return sets.flatMap((set) => {
      const pages = Math.ceil(set.length / MOST_LINES);
      const where = sets.length > 1 ? `, ${settingOf(set[0]![0])}` : '';
      return Array.from({ length: Math.min(pages, MOST_SWEEPS) }, (_, page) => {
        const name = parameter + where + (pages > 1 ? `, part ${page + 1} of ${pages}` : '');
        const shown = set.slice(page * MOST_LINES, (page + 1) * MOST_LINES);
        return sweepOf(name, parameter, shown, namer(set.flat(), [parameter]));
      });
    });
  }

  function mapsOf(across: string, down: string): Sweep[] {
    const own = all.filter(({ place }) => place.has(across) && place.has(down));
    const nameOf = namer(own, [across, down]);
    return groupBy(own, apartFrom([across, down]))
      .filter((grid) => {
        const [columns, rows] = [valuesOf(grid, across).length, valuesOf(grid, down).length];
        return columns > 1 && rows > 1 && grid.length >= LEAST_FILLED * columns * rows;
      })
      .slice(0, MOST_SWEEPS)
      .map((grid) => {
        const lines = valuesOf(grid, down).map((value) =>
          grid.filter(({ place }) => place.get(down) === value),
        );
        const name = [`${across} by ${down}`, nameOf(grid[0])].filter(Boolean).join(', ');
        return {
          ...sweepOf(name, across, lines, ({ place }) => place.get(down)!),
          rowParameter: down,
        };
      });
  }

  const maps = parameters.flatMap((across, at) =>
    parameters.slice(at + 1).flatMap((down) => mapsOf(across, down)),
  );
  return [...maps.slice(0, MOST_SWEEPS), ...parameters.flatMap(plotsOf).slice(0, MOST_SWEEPS)];
}
