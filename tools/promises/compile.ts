import { relative } from 'node:path';
import ts from 'typescript';
import type { UserProject } from './user-project.js';

/** As a strict user compiles: the packages' declarations are checked too. */
export const programOf = (project: UserProject, files: readonly string[]): ts.Program =>
  ts.createProgram(files, {
    strict: true,
    checkJs: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: ['node'],
    typeRoots: [project.at('node_modules/@types')],
    rootDir: project.folder,
    outDir: project.at('compiled'),
  });

export interface TypeFault {
  /** The file, the line and TypeScript's code, which do not change as types gain members. */
  readonly place: string;
  readonly message: string;
}

/** Writes the examples as JavaScript under `compiled/`, and gives their type errors. */
export function compileExamples(project: UserProject): TypeFault[] {
  const files = ts.sys.readDirectory(project.at('examples'), ['.ts', '.js']);
  const program = programOf(project, files);
  program.emit();
  return ts.getPreEmitDiagnostics(program).map(({ file, start = 0, code, messageText }) => {
    const line = (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1;
    return {
      place: `${file ? relative(project.folder, file.fileName) : 'options'}:${line} TS${code}`,
      message: ts.flattenDiagnosticMessageText(messageText, '\n'),
    };
  });
}
