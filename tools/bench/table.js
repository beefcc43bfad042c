import { availableParallelism, cpus, loadavg } from 'node:os';

const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en-US');
const quantity = (value, unit) => `${rounded(value)} ${unit}`;

export const atLeast = (bound) => ({ text: `≥ ${bound}`, holds: (value) => value >= bound });
export const atMost = (bound) => ({ text: `≤ ${bound}`, holds: (value) => value <= bound });

/** A figure whose target is for `value / baseline`. */
export const ratio = ({ work, value, baseline, against, unit, target }) => ({
  work,
  measured: quantity(value, unit),
  baseline: `${against}: ${quantity(baseline, unit)}`,
  result: value / baseline,
  resultUnit: '×',
  target,
});

/** A figure whose target is for how many times less time it takes than its baseline. */
export const speedUp = (times) => ({
  ...ratio({ ...times, unit: 's' }),
  result: times.baseline / times.value,
});

/** A time that a person waits, which has no baseline. */
export const wait = (work, seconds, target) => ({
  work,
  measured: quantity(seconds, 's'),
  baseline: '',
  result: seconds,
  resultUnit: ' s',
  target,
});

export const peakMemory = (work, { peakMiB }, target) => ({
  work: `${work}, peak memory`,
  measured: quantity(peakMiB, 'MiB'),
  baseline: '',
  result: peakMiB,
  resultUnit: ' MiB',
  target,
});

export const describeHost = () =>
  `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, Node ${process.versions.node}, ` +
  `load ${loadavg()[0].toFixed(1)} at the start.`;

const line = (cells) => `| ${cells.join(' | ')} |`;
const headings = ['Row', 'Work', 'Measured', 'Baseline', 'Result', 'Target', 'Met'];

export const tableHead = `${line(headings)}\n${line(headings.map(() => '---'))}`;

export const tableRow = (name, { work, measured, baseline, result, resultUnit, target }) =>
  line([
    `\`${name}\``,
    work,
    measured,
    baseline,
    rounded(result) + resultUnit,
    target ? target.text + resultUnit : '',
    target ? (target.holds(result) ? 'yes' : '**no**') : '',
  ]);
