import { type ColumnOf, type Table, tabulate } from '../tables/table.js';
import type { Sensitivity, SensitivityPoint } from './sensitivity.js';
import { nameOf, onBaseline } from './sentence.js';
import { figureOf, hasDaemon, type Measure, MEASURES, ownMeasureOf, spansOf } from './spans.js';

/** A row for each input: the figure at its two extremes, and where the policy died. */
export function spanTable(study: Sensitivity, policy: string, measure: Measure): Table {
  const { name: what, decimals } = MEASURES[measure];
  return tabulate(
    `Policy ${nameOf(study, policy)}: ${onBaseline(study, what)}, as each input varies`,
    spansOf(study, policy, measure),
    [
      { heading: 'input', of: ({ name }) => name },
      { heading: 'role', wideOnly: true, of: ({ role }) => role },
      { heading: 'lowest', decimals, of: ({ ends }) => ends?.[0].figure },
      { heading: 'at', of: ({ ends }) => ends?.[0].at },
      { heading: 'highest', decimals, of: ({ ends }) => ends?.[1].figure },
      { heading: 'at', of: ({ ends }) => ends?.[1].at },
      { heading: 'dies at', expected: ['-'], of: ({ deaths }) => deaths },
    ],
  );
}

const columnOf = (measure: Measure): ColumnOf<SensitivityPoint> => ({
  heading: MEASURES[measure].name,
  decimals: MEASURES[measure].decimals,
  of: (point) => figureOf(point, measure),
});

function pointColumns(study: Sensitivity): ColumnOf<SensitivityPoint>[] {
  // A terminal has no room for speeds beside a daemon's two figures, of which one says the same.
  const wideOnly = study.given.some(({ policy }) => hasDaemon(study, policy));
  return [
    { heading: 'policy', of: ({ policy }) => nameOf(study, policy) },
    { heading: 'runs', decimals: 0, of: ({ runs }) => runs },
    { heading: 'died', decimals: 0, expected: ['0'], of: ({ died }) => died },
    { heading: onBaseline(study, 'speed vs paper'), decimals: 2, wideOnly, of: (it) => it.speed },
    { heading: 'on its worst workload', decimals: 2, wideOnly, of: (it) => it.leastSpeed },
    columnOf(ownMeasureOf(study)),
    ...(wideOnly ? [columnOf('memorySaved'), columnOf('slowdown')] : []),
  ];
}

export const givenTable = (study: Sensitivity): Table =>
  tabulate('On the machine as given', study.given, pointColumns(study));

/** Every policy at every value of every input, and then on each machine that varies them all. */
export function sensitivityTable(study: Sensitivity): Table {
  const alone = study.inputs.flatMap(({ key, role, points }) =>
    points.map((point) => ({ ...point, key, role, value: String(point.value) })),
  );
  const together = study.together.flatMap(({ values, points }) => {
    const value = Object.entries(values).map(([key, each]) => `${key}=${each}`);
    return points.map((it) => ({ ...it, key: 'all together', role: '', value: value.join(' ') }));
  });
  return tabulate(
    'Every point',
    [...alone, ...together],
    [
      { heading: 'input', of: ({ key }) => key },
      { heading: 'role', of: ({ role }) => role },
      { heading: 'value', of: ({ value }) => value },
      // Scripts read this table, and go by labels.
      ...pointColumns({ ...study, shownAs: undefined }),
    ],
  );
}
