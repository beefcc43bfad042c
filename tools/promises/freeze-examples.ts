import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { blocksOf, commandsOf, filesOf, needsGuest } from './manual.js';
import type { UserProject } from './user-project.js';

/** The pages that a reader can follow from an empty folder, by the name of their example. */
const PAGES = {
  readme: 'README.md',
  tutorial: 'docs/tutorial.md',
  plugins: 'docs/guides/plugins.md',
  debugging: 'docs/guides/debugging.md',
};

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

  for (const name of project.publishedPackages()) {
    const readme = project.at('node_modules/@mxtlab', name, 'README.md');
    keep(`readme-${name}`, 'example.js', blocksOf(readme, 'js')[0]);
    keep(`readme-${name}`, 'output.txt', blocksOf(readme, 'text')[0]);
    keepCommands(`readme-${name}`, commandsOf(readme));
  }

  for (const [example, path] of Object.entries(PAGES)) {
    const page = join(checkout, path);
    for (const [name, code] of Object.entries(filesOf(page))) keep(example, name, code);
    // The promises must hold on a host that cannot boot a guest.
    keepCommands(
      example,
      commandsOf(page).filter((command) => !needsGuest(command)),
    );
  }

  keep('report', 'example.js', blocksOf(join(checkout, 'docs/reference/report.md'), 'js')[0]);
  const runs = project.mxtlab('.', 'compare --workload flip --set machine.physical=4MiB --json');
  keep('report', 'runs.json', runs);

  project.mxtlab('examples', 'init starter');
  rmSync(project.at('examples/starter/scenario.schema.json'));
  // A copy of the release itself, whereas the example is to be run against later ones.
  rmSync(project.at('examples/starter/vendor'), { recursive: true, force: true });
  keepCommands('starter', ['compare scenario.yaml --seeds 1']);
}
