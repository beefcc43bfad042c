import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeEach, expect, it, vi } from 'vitest';
import { folderWith } from '../scenario/folder.fixture.js';
import { prepareFolder, writeOutput } from './out-folder.js';

let out;
const at = (name) => join(out, name);
const read = (name) => readFileSync(at(name), 'utf8');
const write = async (text) => basename((await writeOutput(out, 'report.html', text)()).right);

beforeEach(async () => {
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  out = folderWith();
  await prepareFolder(out)();
});

it('replaces a file that it wrote', async () => {
  expect([await write('old'), await write('new')]).toEqual(['report.html', 'report.html']);
  expect(read('report.html')).toBe('new');
});

it("writes beside a user's file, under the same other name each time", async () => {
  writeFileSync(at('report.html'), 'mine');
  expect([await write('old'), await write('new')]).toEqual(['report.2.html', 'report.2.html']);
  expect([read('report.html'), read('report.2.html')]).toEqual(['mine', 'new']);
});

it('keeps a file of its own that was edited', async () => {
  await write('old');
  writeFileSync(at('report.html'), 'old, with my notes');
  await write('new');
  expect(read('report.html')).toBe('old, with my notes');
});

// On Windows, making a link takes a privilege.
it.skipIf(process.platform === 'win32')('leaves links and folders alone', async () => {
  symlinkSync('elsewhere', at('report.html'));
  mkdirSync(at('report.2.html'));
  expect(await write('new')).toBe('report.3.html');
  expect(readdirSync(out)).not.toContain('elsewhere');
});

it('keeps the old file whole when the new one breaks off', async () => {
  await write('old');
  async function* broken() {
    yield 'half';
    throw new Error('broke off');
  }
  expect((await writeOutput(out, 'report.html', broken())()).left.message).toMatch(/broke off/);
  expect(read('report.html')).toBe('old');
  expect(readdirSync(at('.mxtlab')).join()).not.toContain('draft');
});

it('refuses a file as the folder', async () => {
  writeFileSync(at('file'), '');
  expect((await prepareFolder(at('file'))()).left).toMatchObject({
    exitCode: 2,
    message: expect.stringContaining(at('file')),
  });
});
