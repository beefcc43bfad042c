import type { Failure } from '@mxtlab/simulator';
import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { placeInSource } from './transpile.js';

/** What stands before a file's name, the name, its line and column, and what follows. */
const IN_FRAME = /^( {4}at (?:async )?(?:.*? \((?=.*\)$))?)(.+):(\d+):(\d+)(\)?)$/;
const ALONE = /^()(.+):(\d+):(\d+)()$/;

/**
 * The failure with its stack in the terms of the files that were written. Paths are relative to
 * `folder`, so that a result says nothing of the host.
 */
export function withSourceStack(failure: Failure, folder: string): Failure {
  if (failure.stack === undefined) return failure;
  const mapped = (text: string, at: number): string => {
    const [, before, name, line, column, after] = (at === 0 ? ALONE : IN_FRAME).exec(text) ?? [];
    const file = name?.startsWith('file:') ? fileURLToPath(name) : name;
    if (file === undefined || !isAbsolute(file)) return text;
    const path = relative(folder, file).replaceAll(sep, '/');
    return `${before}${path}:${placeInSource(file, Number(line), Number(column))}${after}`;
  };
  return { ...failure, stack: failure.stack.split('\n').map(mapped).join('\n') };
}
