import * as simulator from '@mxtlab/simulator';
import { createJiti } from 'jiti';
import { readFile } from 'node:fs/promises';
import { sep } from 'node:path';
import * as api from '../index.js';
import { textOf } from '../scenario/read-text.js';
import { transpile } from './transpile.js';

type Exports = Record<string, unknown>;

/** The file is not JavaScript or TypeScript, so none of it ran. */
export class PluginSyntaxError extends Error {}

const virtualModules = { mxtlab: api, '@mxtlab/runner': api, '@mxtlab/simulator': simulator };

/** How jiti words it. Its columns count from 0. */
const PARSE_ERROR = /^(?:\w+: )?ParseError: (.*)\n\s*(.+:\d+):(\d+)\s*$/s;

/**
 * Evaluates a plug-in and the files that it imports. It does so afresh at each call: state kept at
 * a module's top level would otherwise pass from run to run, and results would depend on `--jobs`.
 */
export async function importPlugin(file: string): Promise<Exports> {
  const jiti = createJiti(file, {
    virtualModules,
    transform: transpile,
    sourceMaps: true,
    fsCache: false,
    moduleCache: false,
    interopDefault: false,
  });
  const forceTranspile = !file.includes(`${sep}node_modules${sep}`);
  try {
    const source = textOf(await readFile(file));
    const loaded = await jiti.evalModule(source, { filename: file, async: true, forceTranspile });
    const exports = Object(loaded) as Exports;
    const isModule = exports.__esModule === true || Symbol.toStringTag in exports;
    return isModule || Object.keys(exports).length === 0 ? { ...exports } : { default: exports };
  } catch (thrown) {
    const [, cause, place, column] =
      PARSE_ERROR.exec(thrown instanceof Error ? thrown.message : '') ?? [];
    if (place === undefined) throw thrown;
    throw new PluginSyntaxError(`${place}:${Number(column) + 1}: ${cause!.trim()}`);
  }
}
