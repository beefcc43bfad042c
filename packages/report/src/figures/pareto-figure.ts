import { largest, smallest } from '../statistics/estimate.js';
import type { Position, TradeOff } from './trade-off.js';
import { element, rounded } from '../text/markup.js';
import { fixed } from '../text/phrases.js';
import { bottomAxis, leftAxis } from './axes.js';
import {
  atBothWidths,
  centred,
  figure,
  label,
  MUTED,
  rule,
  tooltip,
  WIDTH,
  type Figure,
} from './figure.js';
import { legend, lineKey, markerKey } from './legend.js';
import { crowdPen, marker, pens, stroke, type Pen } from './pens.js';
import { linearScale, logScale, roundOut } from './scale.js';

const [LEFT, TOP, BOTTOM] = [68, 14, 324];
const frontPen = { ...crowdPen, colour: MUTED, dash: '5 4' };

/** Policies keep the report's pens while there are enough; a crowd has only its front named. */
function choosePens(positions: readonly Position[], policies: readonly string[]): Map<string, Pen> {
  const notable = [
    ...positions.filter(({ isBaseline }) => isBaseline),
    ...positions.filter(({ isBaseline, onFront }) => onFront && !isBaseline),
  ];
  const named = policies.length <= pens.length ? policies : notable.map(({ policy }) => policy);
  return new Map(named.slice(0, pens.length).map((policy, at) => [policy, pens[at]!]));
}

export const paretoFigure = (tradeOff: TradeOff, policies: readonly string[]): Figure =>
  atBothWidths((width) => drawFront(tradeOff, policies, width));

function drawFront(tradeOff: TradeOff, policies: readonly string[], width: number): Figure {
  const isNarrow = width < WIDTH;
  const [right, stripWidth] = [width - 20, isNarrow ? 40 : 92];
  const { scope, pace, positions } = tradeOff;
  const chosen = choosePens(positions, policies);
  const untimed = positions.filter((position) => !position.pace);
  const start = untimed.length > 0 ? LEFT + stripWidth + 16 : LEFT;
  const paces = positions.flatMap(({ pace }) => (pace ? [pace.value] : []));
  const ends = positions.flatMap(({ pace }) => pace?.interval ?? []);
  const [least, most] = paces.length > 0 ? [smallest(paces), largest(paces)] : [1, 1];
  // Two seeds can give an interval so wide that it would squeeze every point into the middle.
  const from = Math.max(least / 2, smallest([least, ...ends]));
  const to = Math.min(most * 2, largest([most, ...ends]));
  const pad = Math.max(1.02, (to / from) ** 0.08);
  const x = logScale([from / pad, to * pad], pace === 'speed' ? [start, right] : [right, start]);
  const percents = positions.map(({ headroom }) => headroom * 100);
  const range = roundOut([smallest([0, ...percents]), largest([1, ...percents]) * 1.06], 6);
  const y = linearScale(range, [BOTTOM - 10, TOP], 6);
  const across = (value: number) => Math.min(right, Math.max(start, x.at(value)));

  const draw = (position: Position) => {
    const { policy, headroom, pace: own } = position;
    const pen = chosen.get(policy) ?? crowdPen;
    const atY = y.at(headroom * 100);
    const inStrip =
      LEFT + 6 + ((stripWidth - 12) * (untimed.indexOf(position) + 1)) / (untimed.length + 1);
    const speed = own ? fixed(own.value, 2) + (pace === 'speed' ? '×' : ' s') : 'not timed';
    return element(
      'g',
      {},
      tooltip(`${policy}: ${speed}, ${fixed(headroom * 100, 2)}% headroom`),
      own?.interval &&
        rule(across(own.interval[0]), atY, across(own.interval[1]), atY, { stroke: pen.colour }),
      marker(own ? x.at(own.value) : inStrip, atY, pen),
    );
  };
  // Steps, since a point between two policies is no policy.
  const front = positions
    .filter(({ onFront }) => onFront)
    .sort((a, b) => b.headroom - a.headroom)
    .map(({ pace, headroom }) => `V${rounded(y.at(headroom * 100))}H${rounded(x.at(pace!.value))}`);
  const named = [...chosen].filter(([name]) => positions.some(({ policy }) => policy === name));
  const others = positions.filter(({ policy }) => !chosen.has(policy));
  const keys = legend(
    [
      ...named.map(([policy, pen]) => markerKey(policy, pen)),
      ...(others.length > 0 ? [markerKey(`${others.length} others`, crowdPen)] : []),
      lineKey('Pareto front', frontPen),
    ],
    isNarrow ? 8 : LEFT,
    BOTTOM + 60,
    { width },
  );
  const strip = { x: LEFT, y: TOP, width: stripWidth, height: BOTTOM - TOP, fill: '#f3f4f6' };
  const xTitle =
    pace === 'speed' ? 'speed against paper (×, log scale)' : 'run time (s, log scale)';
  return figure(
    `Safety against speed on ${scope}`,
    [width, keys.bottom + 16],
    [
      untimed.length > 0 && [
        element('rect', strip),
        label(LEFT + stripWidth / 2, BOTTOM + 17, isNarrow ? 'died' : 'died or not run', {
          ...centred,
          fill: MUTED,
        }),
      ],
      leftAxis(y, LEFT, right, 'least headroom (% of physical memory), safer ↑'),
      paces.length > 0
        ? bottomAxis(x, BOTTOM, `${xTitle}, faster →`)
        : label((start + right) / 2, TOP + 140, 'No policy completed every run.', centred),
      pace === 'speed' && rule(x.at(1), TOP, x.at(1), BOTTOM, { stroke: crowdPen.colour }),
      front.length > 0 &&
        element('path', {
          d: `M${start} ${front.join('').slice(1)}V${BOTTOM}`,
          ...stroke(frontPen),
          'stroke-width': 1,
        }),
      others.map(draw),
      positions.filter(({ policy }) => chosen.has(policy)).map(draw),
      keys.content,
    ],
  );
}
