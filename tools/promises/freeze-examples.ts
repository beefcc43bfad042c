import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { blocksOf, commandsOf } from './manual.js';
import type { UserProject } from './user-project.js';

/**
 * Fills `examples/` with a folder for each page: its code, the `commands.txt` that it gives, and the
 * `output.txt` that it shows.
 */
export function freezeExamples(project: UserProject, checkout: string): void {
  function keep(example: string, name: string, text: string | undefined): void {
    mkdirSync(project.at('examples', example), { recursive: true });
    if (text) writeFileSync(project.at('examples', example, name), text);
  }
  const keepCommands = (example: string, commands: readonly string[]) =>
    keep(example, 'commands.txt', commands.map((command) => `${command}\n`).join(''));

  for (const name of readdirSync(project.at('node_modules/@mxtlab'))) {
    const readme = project.at('node_modules/@mxtlab', name, 'README.md');
    keep(`readme-${name}`, 'example.js', blocksOf(readme, 'js')[0]);
    keep(`readme-${name}`, 'output.txt', blocksOf(readme, 'text')[0]);
    keepCommands(`readme-${name}`, commandsOf(readme));
  }

  // Some need the reader's own program, or a guest. `stored/` has a recording in their place.
  const commands = commandsOf(join(checkout, 'README.md'));
  keepCommands(
    'readme',
    commands.filter((command) => !/app\.rec|command:|^guest/.test(command)),
  );

  for (const name of ['plugins', 'tutorial']) {
    const page = join(checkout, `docs/${name}.md`);
    // Each block has its file's name in a comment on its first line.
    for (const code of blocksOf(page, 'ts|yaml')) keep(name, /^\S+ (\S+)/.exec(code)![1]!, code);
    keepCommands(name, commandsOf(page));
  }

  keep('report', 'example.js', blocksOf(join(checkout, 'docs/reference/report.md'), 'js')[0]);
  const runs = project.mxtlab('.', 'compare --workload flip --set machine.physical=4MiB --json');
  keep('report', 'runs.json', runs);

  project.mxtlab('examples', 'init starter');
  rmSync(project.at('examples/starter/scenario.schema.json'));
  keepCommands('starter', ['compare scenario.yaml --seeds 1']);
}
