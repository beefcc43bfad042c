import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const releasesFolder = fileURLToPath(new URL('releases', import.meta.url));

/** Each release that freeze.ts has kept. */
export const releases = (): { name: string; folder: string }[] =>
  readdirSync(releasesFolder).map((name) => ({ name, folder: join(releasesFolder, name) }));
