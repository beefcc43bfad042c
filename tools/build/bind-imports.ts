import type { Plugin } from 'vitest/config';

const SOURCE = /\/packages\/[^/]+\/src\/.*(?<!\.test)\.ts$/;

/**
 * vitest turns each use of an imported name into a call of a getter, which more than doubles the
 * time of a simulation. This reads each name once, as its module loads. That changes nothing as
 * long as imports form no circle and no export is assigned again.
 */
export const bindImports: Plugin = {
  name: 'bind-imports',
  enforce: 'post',
  transform(code, path) {
    if (!SOURCE.test(path)) return null;
    let bound = code;
    for (const statement of this.parse(code).body.reverse()) {
      if (statement.type !== 'ImportDeclaration') continue;
      const { start, end } = statement as unknown as { start: number; end: number };
      const names = statement.specifiers.flatMap((specifier) =>
        specifier.type === 'ImportSpecifier' && specifier.imported.type === 'Identifier'
          ? `${specifier.imported.name}: ${specifier.local.name}`
          : [],
      );
      if (names.length === 0 || names.length < statement.specifiers.length) continue;
      const module = `__module${start}`;
      // The lines stay where they were, so that stack traces still point at the source.
      const lineBreaks = code.slice(start, end).replace(/[^\n]/g, '');
      const read = `import * as ${module} from ${statement.source.raw}; const { ${names.join(', ')} } = ${module};`;
      bound = bound.slice(0, start) + read + lineBreaks + bound.slice(end);
    }
    return { code: bound, map: null };
  },
};
