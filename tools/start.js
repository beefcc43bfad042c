// The demonstration behind `npm start`: the paper's machine at full scale, then today's tier.
// Further arguments go to `mxtlab compare`, as in `npm start -- --seeds 5`.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { mxtlab } from './experiments/mxtlab.js';

// A policy with a daemon is left out, since these runs end before it would act.
const paperPolicies = ['paper', 'none', 'mxt-2001', 'guarded'];
const tierPolicies = [...paperPolicies, 'cram-rfc', 'cram-2026', 'budget'];

const paperWorkloads = [
  ...['fill', 'fill-incompressible', 'logic-sim'],
  ...['steady', 'drift', 'flip', 'stream', 'churn', 'hot-set', 'neighbour'],
  ...['load-then-iterate', 'idle-neighbour'],
  ...['gcc', 'perl', 'sqlite'],
  `image:${process.execPath.replaceAll(',', '\\,')}`,
];

const installed = '64MiB';
const today = [
  '--workload=uniform,zipf,cold-overwrite',
  `--set=machine.installed=${installed}`,
  '--set=samplePeriod=5ms',
];

const onPaper = {
  heading: "The paper's 512 MiB machine, on generated workloads, real programs and Node's bytes",
  folder: '.',
  words: [`--policy=${paperPolicies}`, `--workload=${paperWorkloads}`],
};

const onTier = {
  heading: `DRAM in front of a compressed tier, scaled to ${installed}: uniform, zipf and cold-overwrite`,
  folder: 'tier',
  words: ['--machine=tiered', `--policy=${tierPolicies}`, ...today],
};

const betweenMachines = {
  heading:
    'That machine under budget, against Linux with zswap, with zram and with a disk alone.\n' +
    'Which is fastest depends on the references in each visit to a page, so these make 1 and 64',
  folder: 'machines',
  words: [
    '--machine=tiered,zswap,zram,server',
    '--policy=budget',
    ...today,
    `--set=machine.workloadMemory=${installed}`,
    '--set=workload.size=1.25',
    '--set=workload.visit=1,64',
    '--set=workload.passes=4',
  ],
};

/** The flags that suit all three. Any other would be meant for one machine, the paper's. */
const text = { type: 'string' };
const common = {
  seeds: text,
  seed: text,
  jobs: text,
  require: text,
  out: text,
  audit: { type: 'boolean' },
};

const given = process.argv.slice(2);
const { values, positionals } = parseArgs({ args: given, options: common, strict: false });
const suitsAll = positionals.length === 0 && Object.keys(values).every((flag) => flag in common);
const out = typeof values.out === 'string' ? values.out : 'mxtlab-out';

for (const part of suitsAll ? [onPaper, onTier, betweenMachines] : [onPaper]) {
  if (suitsAll) console.log(`${part === onPaper ? '' : '\n'}${part.heading}`);
  const words = [...part.words, ...given, `--out=${join(out, part.folder)}`];
  const { status } = await mxtlab(['compare', '--brief', ...words], { stdio: 'inherit' });
  process.exitCode ||= status ?? 1;
  // A requirement that was not met is an answer, and the other parts have theirs to give.
  if (status !== 0 && status !== 3) break;
}
