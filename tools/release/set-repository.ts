// Trusted publishing accepts a package only if its `repository` is the one whose workflow publishes
// it. That address is known only there, so it is written just before publishing, and not committed.
import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { readManifest, root, workspaces } from './workspaces.js';

const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: name } = process.env;
if (!server || !name) {
  console.error('GITHUB_SERVER_URL and GITHUB_REPOSITORY must be set, as they are in a workflow.');
  process.exit(1);
}

for (const { folder } of workspaces) {
  const url = `git+${server}/${name}.git`;
  const repository = { type: 'git', url, directory: relative(root, folder) };
  const manifest = { ...readManifest(folder), repository };
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}
