import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { mxtlab } from '../cli.fixture.js';
import { splitList } from '../flags.js';
import { folderWith } from '../scenario/folder.fixture.js';
import { loadExperiment } from './load-experiment.js';

it.each([
  ['command:cut -d, -f1\\,2', ['command:cut -d, -f1\\,2']],
  ['fill,flip, command:echo a,command:b', ['fill', 'flip', 'command:echo a,command:b']],
  ['image:my-command:1,fill', ['image:my-command:1', 'fill']],
])('splits %s at no comma of a command', (text, items) => {
  expect(splitList(text)).toEqual(items);
});

it.skipIf(process.platform === 'win32')(
  'makes a run depend on the files that its command reads by name',
  async () => {
    const folder = folderWith({
      app: '',
      'my data': '',
      'in.js': '',
      log: '',
      's.yaml': 'engine: linux',
    });
    const text = `command:${folder}/app '${folder}/my data' /proc/stat ${folder}/absent > ${folder}/log < ${folder}/in.js`;
    const [run] = (await loadExperiment(join(folder, 's.yaml'), { workload: [text] })()).right.runs;
    expect(run.workload).toBe(text);
    expect(run.inputFiles.toSorted()).toEqual(
      ['app', 'in.js', 'my data'].map((name) => join(folder, name)),
    );
  },
);

it.each(['sensitivity', 'stress', 'tune', 'capacity'])(
  'has %s refuse a scenario for Linux',
  (command) => {
    const { status, stderr } = mxtlab(
      folderWith({ 's.yaml': 'engine: linux\nmachine: zram' }),
      `${command} s.yaml`,
    );
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining(`"${command}" runs on the model alone`),
    ]);
  },
);

it.skipIf(process.platform === 'win32')(
  "gives Slurm's tasks a command with its commas as they were",
  () => {
    const folder = folderWith({});
    const { stdout } = mxtlab(
      folder,
      'slurm --no-submit --json --engine linux --workload command:a,b',
    );
    const script = readFileSync(join(JSON.parse(stdout).jobFolder, 'shard.sh'), 'utf8');
    expect(script).toMatch(/--workload=command:a,b.*--engine=linux/s);
  },
);
