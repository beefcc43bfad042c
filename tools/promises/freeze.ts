// Keeps what a release offered and wrote, as a folder in releases/ that later ones are held to.
//   npx jiti tools/promises/freeze.ts NAME [BUILT_CHECKOUT]
import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root } from '../release/workspaces.js';
import { compileExamples } from './compile.js';
import { freezeExamples } from './freeze-examples.js';
import { freezeStored } from './freeze-stored.js';
import { publicNames } from './public-names.js';
import { releasesFolder } from './releases.js';
import { UserProject } from './user-project.js';

const [name = '', given = root] = process.argv.slice(2);
const target = join(releasesFolder, name);
if (!name || existsSync(target)) {
  console.error('Give the name of a release that is not frozen yet.');
  process.exit(2);
}

const checkout = resolve(given);
const project = new UserProject(checkout);
try {
  const names = publicNames(project);
  freezeExamples(project, checkout);
  freezeStored(project, checkout);
  // A README's JavaScript need not pass strict checks. It may only not fail new ones.
  const faults = compileExamples(project).map(({ place }) => place);

  for (const part of ['examples', 'stored']) {
    cpSync(project.at(part), join(target, part), { recursive: true });
  }
  const asLines = (lines: readonly string[]) => lines.map((line) => `${line}\n`).join('');
  writeFileSync(join(target, 'names.txt'), asLines(names));
  writeFileSync(join(target, 'type-faults.txt'), asLines(faults));
} finally {
  project.remove();
}
