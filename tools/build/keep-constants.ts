import { readFileSync } from 'node:fs';
import type { Options } from 'tsup';

/** esbuild starts each module's part of a bundle with a comment that has its path. */
const PART_START = /^(?=\/\/ \S+\.\w+$)/m;
const OUR_MODULE = /^\/\/ ((?:[^\s/]+\/)*?src\/\S+\.ts)$/m;
const VARIABLE = /^(?:export )?(?:let|var) /m;

function withConstants(part: string): string {
  const path = OUR_MODULE.exec(part)?.[1];
  // A module that is loaded on demand declares its names first, and sets them inside `__esm`.
  if (!path || path.includes('node_modules') || part.includes('__esm(')) return part;
  return VARIABLE.test(readFileSync(path, 'utf8')) ? part : part.replace(/^var /gm, 'const ');
}

/**
 * esbuild declares a module's constants and classes with `var`, so V8 must load and check them at
 * each use. This gives them back their `const`, in each of our modules that has no variable.
 */
export const keepConstants: NonNullable<Options['plugins']>[number] = {
  name: 'keep-constants',
  renderChunk: (code, { path }) =>
    /\.c?js$/.test(path) ? { code: code.split(PART_START).map(withConstants).join('') } : undefined,
};
