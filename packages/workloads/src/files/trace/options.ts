import type { WorkloadParameter } from '../../workload.js';
import { Refusal } from '../file-error.js';
import type { Format } from './format.js';
import { formatIds } from './formats.js';

/** How to read a trace whose content does not say. `auto` is the same as leaving one out. */
export interface TraceOptions {
  readonly format?: string;
  /** A table's column, by its name or its number from 1. */
  readonly addressColumn?: string;
  /** Or `none`, which makes every row a load. */
  readonly operationColumn?: string;
  /** The instructions that run before each row's reference. */
  readonly gapColumn?: string;
  /** The operation that is a store. Every other is then a load. */
  readonly storeValue?: string;
  /** `decimal` or `hex`, for a table's addresses that have no `0x`. */
  readonly addressBase?: string;
  /** The bytes that one step of an address stands for, such as 4,096 for page numbers. */
  readonly addressUnit?: number;
}

export const TABLE_OPTIONS = [
  'addressColumn',
  'operationColumn',
  'gapColumn',
  'storeValue',
  'addressBase',
] as const;

const auto = (help: string, ...choices: string[]): WorkloadParameter => ({
  default: 'auto',
  help,
  ...(choices.length > 0 && { choices: ['auto', ...choices] }),
});

export const traceOptionParameters: Record<keyof TraceOptions, WorkloadParameter> = {
  format: auto("the trace's format", ...formatIds),
  addressColumn: auto("a table's column of addresses or objects: a name, or a number from 1"),
  operationColumn: auto("a table's column that tells loads from stores, or none"),
  gapColumn: auto("a table's column of the instructions before each reference"),
  storeValue: auto('the operation that is a store; every other is then a load'),
  addressBase: auto("how a table's addresses without 0x are written", 'decimal', 'hex'),
  addressUnit: {
    default: 0,
    help: 'how many bytes one step of an address stands for, such as 4KiB for page numbers; 0 means byte addresses',
    unit: 'bytes',
    min: 0,
    max: 2 ** 21,
  },
};

/** Only what the user has settled. */
export const settled = (options: TraceOptions): TraceOptions =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value && value !== 'auto'));

/** How a message tells the user to give a parameter. */
export const setting = (key: keyof TraceOptions, value: string | number): string =>
  `--set workload.${key}=${value}`;

/** Refuses an option that would have no effect on a trace of this format. */
export function checkUsed(
  options: TraceOptions,
  { name, objects }: Pick<Format, 'name' | 'objects'>,
  isTable = false,
): void {
  const unused = [
    ...(isTable ? [] : TABLE_OPTIONS),
    ...(objects ? (['addressUnit', 'addressBase'] as const) : []),
  ].find((key) => key in options);
  if (unused) throw new Refusal(`${unused} does not apply to a trace read as ${name}`);
}
