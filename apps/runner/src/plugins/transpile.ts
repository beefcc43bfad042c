import { createJiti, type TransformOptions } from 'jiti';
import { SourceMap } from 'node:module';

const INLINE_MAP = /sourceMappingURL=data:[^,]*,(\S*)/g;

const transpiled = new Map<string, string>();
const latestByFile = new Map<string, string>();

/** A file is transpiled once, so that an edit during an experiment does not reach its later runs. */
export function transpile(options: TransformOptions): { code: string } {
  const { filename = '', async = false } = options;
  const key = `${async} ${filename}`;
  const code = transpiled.get(key) ?? createJiti(filename, { sourceMaps: true }).transform(options);
  transpiled.set(key, code);
  latestByFile.set(filename, code);
  return { code };
}

/** The `line:column` in a file that a place in its transpiled code stands for. Both count from 1. */
export function placeInSource(file: string, line: number, column: number): string {
  const encoded = [...(latestByFile.get(file) ?? '').matchAll(INLINE_MAP)].at(-1)?.[1];
  if (encoded === undefined) return `${line}:${column}`;
  const map = new SourceMap(JSON.parse(Buffer.from(encoded, 'base64').toString()));
  const entry = map.findEntry(line - 1, column - 1);
  if (!('originalLine' in entry)) return `${line}`;
  // The first line also holds the function that the code is wrapped in, which moves its columns.
  return `${entry.originalLine + 1}${line === 1 ? '' : `:${entry.originalColumn + 1}`}`;
}
