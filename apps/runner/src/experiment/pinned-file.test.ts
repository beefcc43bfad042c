import { rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../scenario/folder.fixture.js';
import { pinFile } from './pinned-file.js';

it('follows the contents, not the dates', async () => {
  const path = join(folderWith(), 'input');
  writeFileSync(path, 'abc');
  const { digest, hasChanged } = (await pinFile(path)()).right;
  // FIPS 180-2's first example.
  expect(digest).toBe('ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad');
  utimesSync(path, 1, 1);
  expect(await hasChanged()).toBe(false);
  writeFileSync(path, 'abd');
  expect(await hasChanged()).toBe(true);
  rmSync(path);
  expect(await hasChanged()).toBe(true);
});

it.skipIf(process.platform === 'win32')('refuses what can be read only once', async () => {
  expect((await pinFile('/dev/null')()).left.message).toMatch(/ordinary file/);
});
