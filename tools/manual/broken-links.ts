import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { type Link, type Page, readPage } from './read-page.js';

/** What is frozen from a release keeps that release's links. */
const FROZEN = 'tools/promises/releases/';
const SOURCE = /\.([cm]?[jt]sx?|[ch]|sh|py|ya?ml|json|html|css)$|(^|\/)[^./]+$/;
/** A test may name a page that does not exist. */
const TEST = /\.test\.ts$/;
const ELSEWHERE = /^([a-z][a-z\d+.-]*:|\/\/)/i;
const NAMED_PAGE = /(?<![\w/.-])(?:\.\.\/)*(docs\/[\w/.-]+\.md(?:#[\w-]+)?)/g;

/** Source names a page by its path from the root. */
const pagesNamedIn = (source: string): Link[] =>
  source
    .split('\n')
    .flatMap((text, at) =>
      [...text.matchAll(NAMED_PAGE)].map((match) => ({ target: match[1]!, line: at + 1 })),
    );

/**
 * Each link that leads nowhere, as `FILE:LINE: cause`. A target must be among `files`, the paths
 * from the root of what is published, since a file that only this disk has is no use to a reader.
 */
export function brokenLinks(files: readonly string[], read: (path: string) => string): string[] {
  const pages = new Map<string, Page>(
    files.filter((path) => path.endsWith('.md')).map((path) => [path, readPage(read(path))]),
  );
  const exists = (path: string): boolean =>
    path === '.' || files.some((file) => file === path || file.startsWith(`${path}/`));

  function faultOf(from: string, folder: string, target: string): string | undefined {
    if (ELSEWHERE.test(target)) return undefined;
    const [address = '', anchor] = target.split('#');
    const relative = unescape(address.replace(/\?.*/, ''));
    const base = relative.startsWith('/') ? '.' : folder;
    const path = relative ? posix.join(base, relative).replace(/\/$/, '') : from;
    if (!exists(path)) return `there is no ${path}`;
    const anchors = pages.get(path)?.anchors;
    if (!anchor || !anchors || anchors.has(unescape(anchor))) return undefined;
    return `${path} has no heading #${unescape(anchor)}`;
  }

  const faultsOf = (from: string, folder: string, links: readonly Link[]): string[] =>
    links.flatMap(({ target, line }) => {
      const fault = faultOf(from, folder, target);
      return fault ? `${from}:${line}: ${fault}` : [];
    });

  return files.flatMap((path) => {
    if (path.startsWith(FROZEN) || TEST.test(path)) return [];
    const page = pages.get(path);
    if (page) return faultsOf(path, posix.dirname(path), page.links);
    return SOURCE.test(path) ? faultsOf(path, '.', pagesNamedIn(read(path))) : [];
  });
}
