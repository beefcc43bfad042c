import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workspaces.js';

/** The words of each command that the manual gives for installing from git, with `url` filled in. */
export function gitInstalls(url: string): string[][] {
  const commands = ['README.md', 'docs/development/releasing.md'].flatMap((page) => {
    const found = readFileSync(join(root, page), 'utf8').match(/(?<=`)p?npm [^`]*git\+URL(?=`)/g);
    if (!found) throw new Error(`${page} has no command that installs git+URL.`);
    return found.map((command) => command.replaceAll(/\s+/g, ' '));
  });
  return [...new Set(commands)].map((command) =>
    command.split(' ').map((word) => word.replace('git+URL', () => url)),
  );
}
