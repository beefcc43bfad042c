// Makes the README's picture, by running the README's own policy and command.
//   npm run bundle && npx jiti tools/report/picture.ts
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandsOf, filesOf } from '../promises/manual.js';
import { UserProject } from '../promises/user-project.js';
import { root } from '../release/workspaces.js';

const readme = join(root, 'README.md');
const picture = join(root, 'docs/newest-first.svg');

const project = new UserProject(root);
try {
  for (const [name, code] of Object.entries(filesOf(readme))) writeFileSync(project.at(name), code);
  for (const command of commandsOf(readme)) project.mxtlab('.', command);
  copyFileSync(project.at('mxtlab-out/figures/policies-on-fill-seed-1.svg'), picture);
} finally {
  project.remove();
}
console.log(`Wrote ${picture}`);
