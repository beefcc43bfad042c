import type { RecorderOptions } from '@mxtlab/workloads/files';
import * as E from 'fp-ts/lib/Either.js';
import { badInput, type Failure } from '../failure.js';

export type Method = NonNullable<RecorderOptions['method']>;

const METHODS: readonly Method[] = ['auto', 'referenced', 'idle', 'damon', 'none'];
const SETTING = /^\s*record\.method\s*=/i;

/** Parts `record.method` from the settings that are the machine's. The last one counts. */
export function takeMethod(
  settings: readonly string[] = [],
): E.Either<Failure, { method: Method; set?: readonly string[] }> {
  const rest = settings.filter((setting) => !SETTING.test(setting));
  const setting = settings.filter((setting) => SETTING.test(setting)).at(-1);
  const asked = setting?.replace(SETTING, '').trim().toLowerCase() ?? 'auto';
  const method = METHODS.find((name) => name === asked);
  if (!method) return E.left(badInput(`--set ${setting}: expected one of ${METHODS.join(', ')}`));
  return E.right({ method, set: rest.length > 0 ? rest : undefined });
}
