// The first promise: a program that was written against a release keeps working.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { root } from '../release/workspaces.js';
import { compileExamples } from './compile.js';
import { publicNames } from './public-names.js';
import { releases } from './releases.js';
import { UserProject } from './user-project.js';

const linesOf = (file) => readFileSync(file, 'utf8').split('\n').filter(Boolean);

describe.each(releases())('what $name offered', ({ folder }) => {
  let project, faults;
  beforeAll(() => {
    project = new UserProject(root);
    cpSync(join(folder, 'examples'), project.at('examples'), { recursive: true });
    faults = compileExamples(project);
    return () => project.remove();
  });

  it('still has every export, member, flag and built-in', () => {
    const today = new Set(publicNames(project));
    expect(linesOf(join(folder, 'names.txt')).filter((name) => !today.has(name))).toEqual([]);
  });

  it("has examples that compile against today's types", () => {
    const known = linesOf(join(folder, 'type-faults.txt'));
    expect(faults.filter(({ place }) => !known.includes(place))).toEqual([]);
  });

  const examples = readdirSync(join(folder, 'examples'));
  const having = (pattern) =>
    examples.filter((name) =>
      readdirSync(join(folder, 'examples', name)).some((file) => pattern.test(file)),
    );

  it.each(having(/\.[jt]s$/))('has code in %s that runs, and prints what it did', (name) => {
    const example = join('examples', name);
    const compiled = project.at('compiled', example);
    const printed = readdirSync(compiled).map((file) =>
      project.node(example, [join(compiled, file)]),
    );
    const shown = project.at(example, 'output.txt');
    expect(printed.join('')).toBe(existsSync(shown) ? readFileSync(shown, 'utf8') : '');
  });

  it.each(having(/^commands\.txt$/))('has commands in %s that succeed', (name) => {
    const example = join('examples', name);
    for (const words of linesOf(project.at(example, 'commands.txt'))) {
      expect(project.mxtlab(example, words), words).not.toBe('');
    }
  });
});
