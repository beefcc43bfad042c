import { isAbsolute, relative, resolve, sep } from 'node:path';

const FILE_WORKLOAD = /^((?:image|recording|trace):)(.+)$/is;
const TRACE_WITH_CONTENT = /^(.+?)\+((?:image|recording):.+)$/is;

/** The shell's text, in which mxtlab looks for no path and no comma. */
export const isCommand = (name = ''): boolean => /^command:/i.test(name);

export const isPluginFile = (name: string): boolean =>
  /\.[cm]?[jt]s$/i.test(name) && !isCommand(name);

export const isFileWorkload = (name: string): boolean => /^(image|recording|trace):/i.test(name);

/** Changes the path in a name such as `image:app.core` or `./mine.ts`. Others stay as they are. */
export function mapPath(name: string, change: (path: string) => string): string {
  const [, prefix, path] = FILE_WORKLOAD.exec(name) ?? [];
  if (prefix === undefined) return isPluginFile(name) ? change(name) : name;
  const [, trace, content] = (/^trace/i.test(prefix) && TRACE_WITH_CONTENT.exec(path!)) || [];
  const rest = content === undefined ? '' : `+${mapPath(content, change)}`;
  return prefix.toLowerCase() + change((trace ?? path!).trim()) + rest;
}

/** A path relative to `from`, by default the command line's, as a scenario in `folder` writes it. */
export function rebased(path: string, folder: string, from = process.cwd()): string {
  if (isAbsolute(path) || folder === from) return path;
  const fromFolder = relative(folder, resolve(from, path)).replaceAll(sep, '/');
  return fromFolder.startsWith('../') || isAbsolute(fromFolder) ? fromFolder : `./${fromFolder}`;
}
