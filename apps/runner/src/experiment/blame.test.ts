import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { folderWith } from '../scenario/folder.fixture.js';
import { loadExperiment } from './load-experiment.js';

vi.mock('../workers/probe-import.js', () => ({ probeImport: async () => undefined }));

const set = ['machine.physical=8MiB'];
// Each flag is planned without the others, so the lists are long and the seeds few.
const workload = 'fill flip steady drift stream churn hot-set neighbour uniform zipf'.split(' ');
const cpus = `machine.cpus=${Array.from({ length: 16 }, (_, at) => at + 1)}`;
const blamed = async (file, flags) =>
  (await loadExperiment(file, flags, { policies: ['paper', 'none'] })()).left.message;

it.each([
  ['--seeds', { seeds: 100_000, set }],
  ['--seeds', { seeds: 100_000, workload: ['fill', 'flip'], fidelity: 'bytes' }],
  ['--workload with --seeds', { seeds: 11_000, policy: ['none'], workload, set }],
  [`--seeds with --set ${cpus}`, { seeds: 3200, set: [cpus, ...set] }],
])('blames %s for too many runs', async (names, flags) => {
  expect((await blamed(undefined, flags)).split(': the lists multiply')[0]).toBe(names);
});

it('blames a file for its own lists, whatever flags follow', async () => {
  const file = join(folderWith({ 's.yaml': 'seeds: 100000' }), 's.yaml');
  expect(await blamed(file, { set })).toMatch(/s\.yaml[:\d]*: the lists multiply/);
});

it('blames the strategy whose own default is out of order', async () => {
  const start = "{ default: 0.5, unit: 'utilization', help: '' }";
  const early = `export default { slot: 'stall', name: 'early', help: '', parameters: { start: ${start} }, create: () => () => ({}) };`;
  const stall = [join(folderWith({ 'early.js': early }), 'early.js')];
  const { left } = await loadExperiment(undefined, { stall, seeds: 2 })();
  expect(left.message).toMatch(/^--stall: thresholds out of order/);
});
