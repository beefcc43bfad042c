import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { folderWith } from '../scenario/folder.fixture.js';
import { print, printJson } from '../terminal.js';
import { list } from './list.js';

vi.mock('../workers/probe-import.js', () => ({ probeImport: async () => undefined }));
vi.mock('../terminal.js');

it("lists a plug-in's parameters with their units, and marks what is idealised", async () => {
  const source = `export default { name: 'seer', stall: { slot: 'stall', name: 'oracle', help: 'knows',
    idealised: true, parameters: { lead: { default: 0.005, unit: 'seconds', help: 'how far' } }, create() {} } };`;
  const plugin = [join(folderWith({ 'a.js': source }), 'a.js')];
  await list([], { plugin })();
  expect(print.mock.lastCall[0]).toMatch(
    /seer +\[idealised\].*oracle +\[idealised\] knows.*lead=5ms +how far/s,
  );

  await list([], { plugin, json: true })();
  const { policies, strategies } = printJson.mock.lastCall[0];
  const idealised = [...policies, ...strategies].filter((item) => item.idealised);
  expect(idealised.map(({ name }) => name)).toEqual(['seer', 'oracle']);
});
