import { createJiti } from 'jiti';
import { readFileSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isPluginFile } from '../scenario/paths.js';
import { textOf } from '../scenario/read-text.js';

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function resolveModule(specifier: string, importer: string): string | undefined {
  try {
    const url = createJiti(importer, { fsCache: false }).esmResolve(specifier);
    return url.startsWith('file:') && isFile(fileURLToPath(url)) ? fileURLToPath(url) : undefined;
  } catch {
    return undefined;
  }
}

/** The file of a plug-in: a path from `folder`, or a package installed there or where we are. */
export function findPlugin(reference: string, folder: string): string | undefined {
  const path = resolve(folder, reference);
  if (isPluginFile(reference) && isFile(path)) return path;
  const from = (start: string) => resolveModule(reference, join(start, 'index.js'));
  return from(folder) ?? (reference.startsWith('.') ? undefined : from(process.cwd()));
}

/** Any quoted relative path counts, so as to catch the data files that a plug-in opens. */
const MENTION = /(["'`])(\.\.?\/[^"'`\n]+)\1|\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

/** A plug-in's file and those it names, found without running it. Of other packages, the entry. */
export function pluginFiles(entry: string): string[] {
  const files = new Set([entry]);
  const unread = [entry];
  for (const file of unread) {
    for (const [, , path, imported] of textOf(readFileSync(file)).matchAll(MENTION)) {
      const specifier = (path ?? imported)!;
      if (/^(mxtlab$|@mxtlab\/|node:)/.test(specifier)) continue;
      const found = resolveModule(specifier, file);
      if (found === undefined || files.has(found)) continue;
      files.add(found);
      const isOwn = specifier.startsWith('.') || !found.includes(`${sep}node_modules${sep}`);
      if (isOwn && isPluginFile(found)) unread.push(found);
    }
  }
  return [...files];
}
