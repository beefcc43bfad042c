import { bottomAxis } from '../figures/axes.js';
import {
  atBothWidths,
  COLUMN,
  FAINT,
  type Figure,
  figure,
  flushRight,
  label,
  MUTED,
  rule,
  shortened,
  tooltip,
  WIDTH,
} from '../figures/figure.js';
import { areaKey, type Key, legend, lineKey } from '../figures/legend.js';
import { cross, type Pen, pens, stroke } from '../figures/pens.js';
import { linearScale, logScale, type Range, type Scale } from '../figures/scale.js';
import { largest, smallest } from '../statistics/estimate.js';
import { type Content, element } from '../text/markup.js';
import { fixed } from '../text/phrases.js';
import type { Sensitivity } from './sensitivity.js';
import { nameOf, onBaseline } from './sentence.js';
import { figureOf, type Measure, MEASURES, type Span, spansOf } from './spans.js';

/** Where the names end, where the deaths start, the room for a value at each end of a bar, and a row's height. */
const WIDE = { names: 160, deaths: WIDTH - 142, value: 92, row: 20 };
/** Here a name stands over its bar. */
const NARROW = { names: 0, deaths: COLUMN - 10, value: 92, row: 32 };
type Layout = typeof WIDE;

const COLOURS: Readonly<Record<string, string>> = {
  assumed: pens[5].colour,
  calibrated: pens[4].colour,
  '': '#aab1bb',
};
const DEATH = pens[1].colour;
const givenPen: Pen = { colour: '#1c2430', marker: '' };
const levelPen: Pen = { colour: MUTED, dash: '4 3', marker: '' };
const small = { 'font-size': 10.5, fill: MUTED };

const AXES: Record<Measure, { axis: string; level?: { text: string; value: number } }> = {
  speed: { axis: ' (×, log scale), faster →', level: { text: 'as fast as paper', value: 1 } },
  leastHeadroom: { axis: ' (share of memory), safer →', level: { text: 'exhaustion', value: 0 } },
  seconds: { axis: ', slower →' },
  memorySaved: { axis: ' against paper, more →' },
  slowdown: { axis: ' against paper, slower →' },
};

function scaleFor(measure: Measure, figures: readonly number[], pixels: Range): Scale {
  if (measure !== 'speed') {
    return linearScale(
      [
        measure === 'leastHeadroom' ? 0 : smallest([0, ...figures]),
        largest([measure === 'seconds' ? 1e-6 : 0.01, ...figures]),
      ],
      pixels,
      pixels[1] - pixels[0] < 200 ? 2 : 5,
    );
  }
  const domain = [smallest([1, ...figures]) / 1.02, largest([1, ...figures]) * 1.02] as const;
  return logScale(domain, pixels);
}

function drawSpan(
  { name, role, ends, deaths }: Span,
  x: Scale,
  y: number,
  layout: Layout,
): Content {
  const [from, to] = ends?.map((end) => x.at(end.figure)) ?? [0, 0];
  const width = Math.max(2, to! - from!);
  const range = ends?.map((end) => fixed(end.figure, 3)).join(' to ');
  const bar = { x: from, y: y - 7, width, height: 14, fill: COLOURS[role] };
  return [
    layout === WIDE ? label(layout.names, y + 4, name, flushRight) : label(8, y - 11, name),
    ends && element('rect', bar, tooltip(`${name}: ${range}`)),
    // An input that moves nothing has no ends worth naming.
    ends &&
      width > 4 && [
        label(from! - 4, y + 4, ends[0].at, { ...small, ...flushRight }),
        label(to! + 4, y + 4, ends[1].at, small),
      ],
    deaths !== null && [
      element('g', {}, tooltip(deaths), cross(layout.deaths, y, DEATH)),
      layout === WIDE &&
        label(layout.deaths + 10, y + 4, [shortened(deaths, 145), tooltip(deaths)], {
          'font-size': 10.5,
        }),
    ],
  ];
}

/** How far each input moves one figure of a policy, the widest at the top. */
export const tornadoFigure = (study: Sensitivity, policy: string, measure: Measure): Figure =>
  atBothWidths((width) => draw(study, policy, measure, width));

function draw(study: Sensitivity, policy: string, measure: Measure, width: number): Figure {
  const layout = width < WIDTH ? NARROW : WIDE;
  const spans = spansOf(study, policy, measure);
  const given = figureOf(
    study.given.find((point) => point.policy === policy)!,
    measure,
  );
  const hasDeaths = spans.some(({ deaths }) => deaths !== null);
  const x = scaleFor(
    measure,
    spans.flatMap(({ ends = [] }) => ends.map((end) => end.figure)),
    [layout.names + layout.value, (hasDeaths ? layout.deaths : width) - layout.value],
  );
  const { name, decimals } = MEASURES[measure];
  const what = onBaseline(study, name);
  const { level, axis } = AXES[measure];
  const deathKey: Key = {
    text: layout === WIDE ? 'a run dies at' : 'a run dies',
    draw: (at, y) => cross(at, y, DEATH),
  };
  const keys = legend(
    [
      ...['assumed', 'calibrated'].map((role) => areaKey(role, COLOURS[role]!)),
      ...(given === null ? [] : [lineKey(`as given (${fixed(given, decimals)})`, givenPen)]),
      ...(level ? [lineKey(onBaseline(study, level.text), levelPen)] : []),
      ...(hasDeaths ? [deathKey] : []),
    ],
    layout === WIDE ? 40 : 8,
    16,
    { width },
  );
  const top = keys.bottom + 16;
  const bottom = top + spans.length * layout.row + 4;
  const upright = (value: number, pen: Pen) =>
    rule(x.at(value), top, x.at(value), bottom, { ...stroke(pen), 'stroke-width': 1 });
  return figure(
    `${nameOf(study, policy)}: what moves its ${what}`,
    [width, bottom + 46],
    [
      keys.content,
      x.ticks.map(({ value }) => rule(x.at(value), top, x.at(value), bottom, { stroke: FAINT })),
      level && upright(level.value, levelPen),
      spans.map((span, row) => drawSpan(span, x, top + (row + 1) * layout.row - 10, layout)),
      given !== null && upright(given, givenPen),
      bottomAxis(x, bottom, what + onBaseline(study, axis)),
    ],
  );
}
