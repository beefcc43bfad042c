import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import type { Import } from './upward-imports.js';

/** What is installed, built, or frozen from a release. */
const NOT_OURS = /^(node_modules|dist|releases|\..*)$/;

/** A test may put together parts from any floor. */
const isSource = (name: string): boolean =>
  /\.[cm]?[jt]s$/.test(name) && !/\.(test|fixture)\.ts$/.test(name);

const sourcesIn = (root: string, folder: string): string[] =>
  readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (entry.isDirectory()) return NOT_OURS.test(entry.name) ? [] : sourcesIn(root, path);
    return isSource(entry.name) ? [path] : [];
  });

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
    return node.argument.literal;
  const isDynamic =
    ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  return isDynamic ? node.arguments[0] : undefined;
}

function specifiersIn(path: string): string[] {
  const found: string[] = [];
  const visit = (node: ts.Node): void => {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteralLike(specifier)) found.push(specifier.text);
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest));
  return found;
}

/**
 * Every import by a relative path, of types too. One package imports another by name, and
 * eslint.config.js has that direction.
 */
export function readImports(root: string, folders: readonly string[]): Import[] {
  const sources = new Set(folders.flatMap((folder) => sourcesIn(root, folder)));
  const sourceOf = (path: string): string =>
    [path.replace(/js$/, 'ts'), `${path}.ts`].find((each) => sources.has(each)) ?? path;
  return [...sources].flatMap((from) =>
    specifiersIn(join(root, from))
      .filter((specifier) => specifier.startsWith('.'))
      .map((specifier) => ({ from, to: sourceOf(posix.join(posix.dirname(from), specifier)) })),
  );
}
