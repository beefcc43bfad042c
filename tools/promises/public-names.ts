import { readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { programOf } from './compile.js';
import type { UserProject } from './user-project.js';

function entryPoints(project: UserProject): string[] {
  const scoped = project.publishedPackages().map((name) => `@mxtlab/${name}`);
  return ['mxtlab', ...scoped].flatMap((name) => {
    const manifest = readFileSync(project.at('node_modules', name, 'package.json'), 'utf8');
    const { exports } = JSON.parse(manifest) as { exports: object };
    return Object.keys(exports)
      .filter((subpath) => !subpath.endsWith('.json'))
      .map((subpath) => posix.join(name, subpath));
  });
}

function runtimeNames(project: UserProject, entry: string): string[] {
  const script = `import('${entry}').then((all) => console.log(JSON.stringify(Object.keys(all))))`;
  const names = JSON.parse(project.node('.', ['-e', script])) as string[];
  return names.map((name) => `${entry} exports ${name}`);
}

/** The public members of a class, an interface or an object type. */
function membersOf(checker: ts.TypeChecker, exported: ts.Symbol): string[] {
  const symbol =
    exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const isOursAndPublic = (declaration: ts.Declaration) =>
    !declaration.getSourceFile().fileName.includes('/node_modules/') &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private);
  return checker
    .getPropertiesOfType(type)
    .filter(
      ({ name, declarations }) => !name.startsWith('#') && declarations?.some(isOursAndPublic),
    )
    .map(({ name }) => name);
}

function declaredNames(project: UserProject, entries: readonly string[]): string[] {
  const file = project.at('entries.ts');
  writeFileSync(file, entries.map((entry, at) => `import * as e${at} from '${entry}';\n`).join(''));
  const program = programOf(project, [file]);
  const checker = program.getTypeChecker();
  const imports = program.getSourceFile(file)!.statements.filter(ts.isImportDeclaration);
  return imports.flatMap(({ moduleSpecifier }, at) => {
    const module = checker.getSymbolAtLocation(moduleSpecifier);
    if (!module) throw new Error(`${entries[at]} has no types. Run "npm run build" first.`);
    return checker
      .getExportsOfModule(module)
      .flatMap((it) => [it.name, ...membersOf(checker, it).map((key) => `${it.name}.${key}`)])
      .map((name) => `${entries[at]} declares ${name}`);
  });
}

function flags(project: UserProject): string[] {
  const commands = project.mxtlab('.', '--help').match(/(?<=^ {2})(?!help)[a-z]+/gm) ?? [];
  return commands.flatMap((command) => {
    const taken = project.mxtlab('.', `${command} --help`).match(/(?<=^ {2})--[\w-]+/gm) ?? [];
    return taken.map((flag) => `mxtlab ${command} ${flag}`);
  });
}

interface BuiltIn {
  readonly slot?: string;
  readonly name: string;
  readonly parameters?: object;
}

function builtIns(project: UserProject): string[] {
  const { formatVersion, ...lists } = JSON.parse(project.mxtlab('.', 'list --json'));
  return Object.entries<BuiltIn[]>(lists).flatMap(([kind, items]) =>
    items.flatMap(({ slot, name, parameters = {} }) =>
      [name, ...Object.keys(parameters).map((key) => `${name}.${key}`)].map(
        (path) => `${slot ?? kind} has ${path}`,
      ),
    ),
  );
}

/** A line for each name that a program can rely on: exports, members, flags and built-ins. */
export function publicNames(project: UserProject): string[] {
  const entries = entryPoints(project);
  return [
    ...entries.flatMap((entry) => runtimeNames(project, entry)),
    ...declaredNames(project, entries),
    ...flags(project),
    ...builtIns(project),
  ].sort();
}
