// The demonstration behind `npm start`: the paper's machine at full scale, then today's tier.
// Further arguments go to `mxtlab compare`, as in `npm start -- --seeds 5`.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { startMxtlab } from './experiments/mxtlab.js';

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

const introduction = `\
Hardware that compresses memory shows the operating system more memory than is
installed. If the data stops compressing, the installed memory runs out and the
machine dies. A policy is the kernel's way to prevent that. These simulations
compare policies. The baseline, named "paper", is the policy from IBM's paper on
such hardware, Memory Expansion Technology (MXT).`;

/** Each part is one `mxtlab compare`. This one is short, so that there is soon something to read. */
const first = {
  heading: `\
1. The paper's own test. Its machine has 512 MiB installed, and shows the kernel
1 GiB. The workload "fill" writes 900 MiB, and then overwrites it with data that
compresses too badly to fit. The policy "none" is unmodified Linux, "mxt-2001"
follows a driver that IBM wrote after the paper, and "guarded" is mxtlab's own.`,
  folder: '.',
  words: [`--policy=${paperPolicies}`, '--workload=fill'],
};

/** It has the same folder, so it takes over the first part's runs, and its report replaces that one. */
const onPaper = {
  heading: `\
2. The same machine and policies, on ${paperWorkloads.length} workloads.
They are "fill" and other synthetic programs, recordings of how gcc, perl and
sqlite use memory, and one that takes its data from Node's own executable.`,
  folder: '.',
  words: [`--policy=${paperPolicies}`, `--workload=${paperWorkloads}`],
};

const onTier = {
  heading: `\
3. A modern machine, "tiered", scaled down to 64 MiB. It has ordinary DRAM, and
moves cold pages to a second tier of memory, which hardware compresses. Three
more policies are made for it. "cram-rfc" and "cram-2026" follow two versions of
a proposal for Linux, in which pages on that tier are read-only. "budget" is
mxtlab's own, and lets programs write to them while there is room to spare.`,
  folder: 'tier',
  words: ['--machine=tiered', `--policy=${tierPolicies}`, ...today],
};

const betweenMachines = {
  heading: `\
4. The machine "tiered", with the policy "budget", against three Linux machines
with no such hardware. "zswap" and "zram" compress pages in software, and
"server" swaps to a disk. Which is fastest depends on how many times in a row a
program uses a page. So the workloads that choose pages at random are run both
with one use of each chosen page and with 64. Their parameter "visit" sets this.`,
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

const nextSteps = `\
To see how each run went, open one of the reports named above in a browser.
To try a policy of your own, run "npm run playground", or follow
docs/tutorial.md.`;

/** The flags that suit every part. Any other would be meant for one machine, the paper's. */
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

/** A requirement that was not met is an answer, and the other parts have theirs to give. */
const hasAnswered = (status) => status === 0 || status === 3;

/** Without `stdio`, what it prints is kept until it is shown. */
function begin({ folder, words }, stdio, more = []) {
  const all = [...words, ...more, ...given, `--out=${join(out, folder)}`];
  return startMxtlab(['compare', '--brief', ...all], { stdio });
}

async function finish({ ended }) {
  const { status, stdout, stderr } = await ended;
  // Of a part that has ended, only the warnings and errors matter, and not how it progressed.
  process.stderr.write(stderr.replace(/^\d+\/\d+ runs.*\n/gm, ''));
  process.stdout.write(stdout);
  process.exitCode ||= status ?? 1;
  return hasAnswered(status);
}

async function show(part, begun) {
  console.log(`\n${part.heading}\n`);
  return finish(begun ?? begin(part, 'inherit'));
}

async function tour() {
  console.log(introduction);
  // The small parts take a thread each beside the others, so that no core waits for a report.
  const later = [onTier, betweenMachines];
  const begun = 'jobs' in values ? [] : later.map((part) => begin(part, 'pipe', ['--jobs=1']));
  try {
    if (!(await show(first)) || !(await show(onPaper))) return;
    for (const [at, part] of later.entries()) if (!(await show(part, begun[at]))) return;
    console.log(`\n${nextSteps}`);
  } finally {
    for (const { child } of begun) child.kill();
  }
}

await (suitsAll ? tour() : finish(begin(onPaper, 'inherit')));
