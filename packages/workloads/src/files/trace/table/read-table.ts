import { quoted, Refusal } from '../../file-error.js';
import type { ByteReader } from '../../input/byte-reader.js';
import type { Reading } from '../format.js';
import { CSV, OBJECT_CSV } from '../formats.js';
import { checkUsed, setting, type TraceOptions } from '../options.js';
import { mixedProcesses } from '../processes.js';
import type { TraceBuilder } from '../trace-builder.js';
import { ADDRESS, OBJECT, OPERATION, PROCESS } from './column-names.js';
import { columnsNamed, givenColumn, onlyColumn, titleOf } from './columns.js';
import { forEachRow } from './for-each-row.js';
import type { Header } from './header.js';
import { effectReader, LOADS, operationColumn, STORES } from './operations.js';
import { StrayRows } from './stray-rows.js';
import { addressTargets, objectTargets } from './targets.js';

const MOST_NAMED = 12;

function targetOf(header: Header, options: TraceOptions): number {
  const [addresses, objectIds] = [columnsNamed(header, ADDRESS), columnsNamed(header, OBJECT)];
  return (
    givenColumn(header, options, 'addressColumn') ??
    onlyColumn(header, addresses.length > 0 ? addresses : objectIds, 'addressColumn')!
  );
}

function layoutOf(header: Header, target: number, options: TraceOptions) {
  const objects =
    options.format === OBJECT_CSV ||
    (options.format !== CSV &&
      !options.addressUnit &&
      columnsNamed(header, OBJECT).includes(target));
  const operation = operationColumn(header, options, objects);
  const gap = givenColumn(header, options, 'gapColumn');
  const used = [target, operation, gap].filter((at) => at !== undefined);
  if (new Set(used).size < used.length) throw new Refusal('one column is given two meanings');
  const titles = header.names.flatMap((_, at) => (used.includes(at) ? [] : titleOf(header, at)));
  const ignored = titles.slice(0, MOST_NAMED).join(', ') + (titles[MOST_NAMED] ? ', ...' : '');
  return { objects, operation, gap, ignored };
}

export async function readTable(
  text: ByteReader,
  top: Header,
  trace: TraceBuilder,
  options: TraceOptions,
): Promise<Reading> {
  const target = targetOf(top, options);
  const strays = new StrayRows(top, target);
  const { header } = strays;
  const { objects, operation, gap, ignored } = layoutOf(header, target, options);
  const targets = (objects ? objectTargets : addressTargets)(header, target, trace, options);
  checkUsed(options, { name: targets.name, objects }, true);
  const effectOf = effectReader(header, operation, options);
  const [width, [process], pids] = [
    header.names.length,
    columnsNamed(header, PROCESS),
    new Set<string>(),
  ];
  let stores = false;
  await forEachRow(text, header, (fields, line) => {
    if (strays.leavesOut(fields, line)) return;
    if (fields.count > width) {
      const whose = header.names.some(Boolean) ? "the header's" : "the first rows'";
      throw new Refusal(
        `expected no more than ${whose} ${width} columns, and found ${quoted(fields.line)}`,
      );
    }
    const effect = effectOf(fields);
    trace.execute(gap === undefined ? 1 : fields.decimal(gap, 'instruction count') + 1);
    if (effect & LOADS) targets.refer(fields, false);
    if (effect & STORES) targets.refer(fields, (stores = true));
    if (process !== undefined) pids.add(fields.text(process));
  });
  const remarks = [
    targets.remark,
    operation === undefined && 'there is no operation column, so all are loads',
    ignored && `ignored: ${ignored}`,
  ];
  const doubts = [
    operation === undefined &&
      ignored &&
      (!objects || columnsNamed(header, OPERATION).length > 0) &&
      !options.operationColumn &&
      `Every row is read as a load, ignoring ${ignored}. If one tells loads from stores, give ` +
        `${setting('operationColumn', 'NAME')}; if not, give none.`,
    options.storeValue && !stores && `No row has the storeValue ${quoted(options.storeValue)}.`,
  ];
  return {
    name: `${targets.name} (${remarks.filter(Boolean).join('; ')})`,
    countsInstructions: gap !== undefined,
    warnings: [
      ...strays.warnings(),
      ...targets.warnings,
      ...doubts.filter((doubt): doubt is string => Boolean(doubt)),
      ...mixedProcesses(pids, 'keep the rows of one'),
    ],
  };
}
