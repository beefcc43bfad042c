import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { blocksOf } from './manual.js';
import { scenarioLabels } from './scenario-labels.js';
import type { UserProject } from './user-project.js';

/** Its runs have notes, a reserve and a failure. With two seeds, each of two shards has them all. */
const study = (policies: readonly string[]) => `formatVersion: 1
machine: { physical: 8MiB, swap: { bandwidth: 20MiB/s } }
workloads: [{ name: 'recording:program.rec', copies: 2 }]
policies: [${policies.join(', ')}, ./faulty.js]
seeds: 2
samplePeriod: 1min
`;

const faulty = `export default {
  slot: 'stall',
  name: 'faulty',
  help: 'fails at its first decision',
  create: () => () => {
    throw new Error('on purpose');
  },
};
`;

/** Grows, and gives some memory back. */
const program = `for my $round (1..4) {
  push @kept, join ',', map { $_ * $_ } 1..20000;
  select undef, undef, undef, 0.2;
  shift @kept if $round == 3;
}`;

export const SOME_RUNS_FAILED = 1;

function freezeScenarios(project: UserProject, checkout: string): void {
  const folder = project.at('stored/scenarios');
  mkdirSync(folder);
  blocksOf(join(checkout, 'docs/reference/scenarios.md'), 'yaml').forEach((text, at) =>
    writeFileSync(join(folder, `manual-${at + 1}.yaml`), text),
  );
  const small = '--policy paper --set machine.physical=8MiB --out searched';
  project.mxtlab('.', `stress ${small} --budget 30`);
  project.mxtlab('.', `tune ${small} --workload flip --check steady --budget 20 --stress-budget 4`);
  for (const name of ['stress.yaml', 'tuned.yaml']) {
    cpSync(project.at('searched', name), join(folder, name));
  }
  const labels = readdirSync(folder).map((file) => [file, scenarioLabels(project, file)]);
  const text = JSON.stringify(Object.fromEntries(labels), null, 2);
  writeFileSync(project.at('stored/scenario-labels.json'), `${text}\n`);
}

/** Has the release write one of each file that users keep, into `stored/`. Needs Linux and perl. */
export function freezeStored(project: UserProject, checkout: string): void {
  mkdirSync(project.at('stored'));
  const write = (name: string, text: string) => writeFileSync(project.at('stored', name), text);

  writeFileSync(project.at('program.pl'), program);
  project.mxtlab('.', 'record --out stored/program.rec --interval 200ms -- perl program.pl');

  const { policies } = JSON.parse(project.mxtlab('.', 'list --json'));
  write('study.yaml', study(policies.map(({ name }: { name: string }) => name)));
  write('faulty.js', faulty);
  for (const shard of ['1/2', '2/2']) {
    project.mxtlab('stored', `compare study.yaml --shard ${shard} --out out`, SOME_RUNS_FAILED);
  }
  project.mxtlab('stored', 'merge out --out out', SOME_RUNS_FAILED);
  // Nothing reads it again, and it is larger than all the rest.
  rmSync(project.at('stored/out/report.html'));

  // The other machine, and a workload that leaves marks.
  const single = 'run --machine cxl --workload fill --set machine.physical=8MiB --json';
  write('run.json', project.mxtlab('stored', `${single} --set samplePeriod=1min`));

  freezeScenarios(project, checkout);
}
