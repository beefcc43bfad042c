import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { format } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readmeExample } from './readme-example.js';
import { workspaces } from './workspaces.js';

// The guest's example boots Linux, so it is left to check.js, which runs them all as installed.
const withoutGuest = workspaces.filter(({ name }) => name !== '@mxtlab/guest');

test.each(withoutGuest)('the example of $name prints what its README shows', async ({ folder }) => {
  const { code, output } = readmeExample(folder);
  const scratch = mkdtempSync(join(tmpdir(), 'mxtlab-readme-'));
  let printed = '';
  vi.spyOn(console, 'log').mockImplementation((...parts) => (printed += `${format(...parts)}\n`));
  onTestFinished(() => {
    vi.restoreAllMocks();
    rmSync(scratch, { recursive: true });
  });
  writeFileSync(join(scratch, 'example.mjs'), code);
  await import(join(scratch, 'example.mjs'));
  expect(printed).toBe(output);
});
