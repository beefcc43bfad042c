import { POLICY_FILE } from '../experiment/scenario.js';
import { TRACKER } from './instrument.js';
import { requireModule } from './mxtlab-module.js';
import type { Tracker } from './tracker.js';

/** Runs a compiled policy file afresh and gives its exports, in the way that the command reads them. */
export async function evaluate(code: string, tracker: Tracker): Promise<object> {
  const module: { exports: unknown } = { exports: {} };
  // The code starts on the first line, so a stack trace has the editor's line numbers.
  const source = `(async function (module, exports, require, ${TRACKER}) {${code}\n})`;
  const load = (0, eval)(`${source}\n//# sourceURL=${POLICY_FILE}`) as (
    ...scope: unknown[]
  ) => Promise<void>;
  await load(module, module.exports, requireModule, tracker);
  tracker.isLoading = false;
  const exports = Object(module.exports) as Record<string, unknown>;
  const isModule = exports.__esModule === true || Object.keys(exports).length === 0;
  return isModule ? { ...exports } : { default: exports };
}
