import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../', import.meta.url));

export const readManifest = (folder) =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

export const allWorkspaces = readManifest(root).workspaces.flatMap((pattern) => {
  const parent = join(root, pattern, '..');
  return readdirSync(parent)
    .map((name) => join(parent, name))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ folder, ...readManifest(folder) }));
});

/** Every package that is published. */
export const workspaces = allWorkspaces.filter((workspace) => !workspace.private);
