import { quoted, Refusal } from '../../file-error.js';
import type { Fields } from '../fields.js';
import { setting, type TraceOptions } from '../options.js';
import { IS_LOAD, IS_STORE, keyOf, OPERATION } from './column-names.js';
import { columnsNamed, givenColumn, onlyColumn, titleOf, valuesOf } from './columns.js';
import type { Header } from './header.js';

export const [LOADS, STORES] = [1, 2];

interface Vocabulary {
  readonly loads: readonly string[];
  readonly stores: readonly string[];
  readonly both?: readonly string[];
}

const WORDS = {
  loads: ['r', 'read', 'rd', 'l', 'ld', 'load', 'i', 'fetch', 'ifetch'],
  stores: ['w', 'write', 'wr', 's', 'st', 'store'],
  both: ['m', 'modify', 'rw', 'rmw'],
};
const TRUE = ['1', 'true', 't', 'yes', 'y', '1.0'];
const FALSE = ['0', 'false', 'f', 'no', 'n', '0.0'];

/** A column of any name that holds only these says which is which. Sizes could be S, M and L. */
const PLAIN_WORD = /^([rwls]|read|write|rd|wr|ld|st|load|store)$/i;

const holdsPlainWords = (header: Header, at: number): boolean =>
  header.rows.length > 0 && valuesOf(header, at).every((value) => PLAIN_WORD.test(value));

function vocabularyOf(header: Header, at: number): Vocabulary {
  const key = keyOf(header.names[at]!);
  if (holdsPlainWords(header, at)) return WORDS;
  if (IS_STORE.test(key)) return { loads: FALSE, stores: TRUE };
  return IS_LOAD.test(key) ? { loads: TRUE, stores: FALSE } : WORDS;
}

function isUnderstood(header: Header, at: number): boolean {
  const words = Object.values(vocabularyOf(header, at)).flat();
  return valuesOf(header, at).every((value) => words.includes(value.toLowerCase()));
}

/** By its name and its values, or else by its values, or else by its name. */
export function operationColumn(header: Header, options: TraceOptions, objects = false) {
  if (options.operationColumn?.toLowerCase() === 'none') return undefined;
  const given = givenColumn(header, options, 'operationColumn');
  if (given !== undefined) return given;
  const named = [OPERATION, IS_STORE, IS_LOAD].map((pattern) => columnsNamed(header, pattern));
  const tiers = [
    ...named.map((columns) => columns.filter((at) => isUnderstood(header, at))),
    header.names.flatMap((_, at) => (holdsPlainWords(header, at) ? at : [])),
    // A cache's operations, such as get or a SCSI code, are all requests to libCacheSim.
    objects && options.storeValue === undefined ? [] : named.flat(),
  ];
  const [byName = []] = options.storeValue === undefined ? [] : named;
  const found = [byName, ...tiers].find((columns) => columns.length > 0) ?? [];
  return onlyColumn(header, found, 'operationColumn');
}

/** Gives a row's effect: `LOADS`, `STORES` or their sum. */
export function effectReader(
  header: Header,
  at: number | undefined,
  { storeValue }: TraceOptions,
): (fields: Fields) => number {
  if (at === undefined) {
    if (storeValue !== undefined) throw new Refusal('storeValue needs an operationColumn');
    return () => LOADS;
  }
  if (storeValue !== undefined) {
    const store = storeValue.toLowerCase();
    return (fields) => (fields.text(at).toLowerCase() === store ? STORES : LOADS);
  }
  const { loads, stores, both = [] } = vocabularyOf(header, at);
  return (fields) => {
    if (fields.isAmong(at, loads)) return LOADS;
    if (fields.isAmong(at, stores)) return STORES;
    if (fields.isAmong(at, both)) return LOADS + STORES;
    throw new Refusal(
      `expected an operation such as ${loads[0]!.toUpperCase()} or ${stores[0]!.toUpperCase()} ` +
        `under ${titleOf(header, at)}, and found ${quoted(fields.text(at))}. Say which value is ` +
        `a store with ${setting('storeValue', 'VALUE')}, or give ${setting('operationColumn', 'none')}`,
    );
  };
}
