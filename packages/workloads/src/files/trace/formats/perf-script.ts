import type { LineFormat } from '../format.js';
import { mixedProcesses } from '../processes.js';
import type { Row } from '../rows.js';

/** perf prints an address in 16 columns, and an instruction's address one further to the right. */
const COLUMNS = 16;
/** After the time or the event. A number with an event after it is the period. */
const AFTER_COLON = /^(.*?\S:) ( *([\da-f]+))(?!\S| +\S+:(?: |$))(.*)$/i;
const FIRST = /^(?!.*:(?: |$))()( *([\da-f]+))(?!\S)(.*)$/i;
/** With `-g`, a line for each caller follows a sample. */
const CALLER = /^\t *[\da-f]+( |$)/i;
const SECOND_NUMBER = / (?=[a-f]*\d)[\da-f]{5,16}(?!\S)/i;
/** In the data source, where the processor reports one. */
const OPERATION = /\|OP (?!N\/A)([^|]*)/;

function sampleIn(line: string) {
  const [, lead, padded, digits, rest] = AFTER_COLON.exec(line) ?? FIRST.exec(line) ?? [];
  return digits && { lead: lead!, columns: padded!.length, digits, rest: rest! };
}

function fits({ text }: Row): boolean {
  const sample = sampleIn(text);
  if (!sample) return CALLER.test(text) || /\d\.\d{6}:(.*:)? *$/.test(text);
  if (sample.lead === '') return sample.columns === COLUMNS;
  return sample.columns >= COLUMNS || /\d\.\d{6}|[a-z][-/_][a-z]/i.test(sample.lead);
}

/** Without `addr` among its fields, perf prints the instruction's address in the same place. */
function doubt(rows: readonly Row[]): string | undefined {
  const samples = rows.flatMap(({ text }) => sampleIn(text) || []);
  if (samples.length === 0) return 'it has no addresses; print it with -F event,addr,ip';
  if (samples.every(({ lead, digits }) => lead === '' && digits.length === COLUMNS)) {
    return 'any list of 16-digit numbers looks the same';
  }
  if (samples.every(({ digits, rest }) => digits.length < 5 || rest.startsWith(' |OP '))) {
    return 'it seems to have weights or data sources; print it with -F event,addr,ip';
  }
  const hasCallers = samples.length < rows.length;
  const isCode = samples.some(
    ({ columns, rest }) =>
      !hasCallers && !SECOND_NUMBER.test(rest) && (columns > COLUMNS || rest.trim() !== ''),
  );
  return isCode
    ? 'it seems to have the addresses of code, not of data; print it with -F event,addr,ip'
    : undefined;
}

export const perfScript: LineFormat = {
  id: 'perf-script',
  name: 'perf script (only sampled references; loads, unless the event or data source says store)',
  expected: 'a sample with an address, as from perf script -F event,addr,ip',
  countsInstructions: false,
  fits,
  doubt,
  start(trace) {
    const pids = new Set<string>();
    return {
      read(fields) {
        const { line } = fields;
        if (CALLER.test(line)) return true;
        const sample = sampleIn(line);
        if (!sample) return false;
        const { lead, digits, rest } = sample;
        const pid = /(?<!\S)(\d+)\/\d+ /.exec(lead)?.[1];
        if (pid) pids.add(pid);
        const address = fields.only(digits).address(0, 16);
        const store = /store\S*\s*$/i.test(OPERATION.exec(rest)?.[1] ?? lead);
        trace.execute(1);
        // An event that has no address gives 0.
        if (address.high !== 0 || address.low !== 0) trace.refer(address, store);
        return true;
      },
      warnings: () => mixedProcesses(pids, 'choose one with perf script --pid'),
    };
  },
};
