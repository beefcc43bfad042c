import type { ComposedProcess, Phase } from '@mxtlab/workloads';
import { rounded } from '../search/draw.js';
import { type Job, loadOf } from './job.js';
import type { Victim } from './victims.js';

const MiB = 2 ** 20;
const DAY_SECONDS = 86_400;

/** What the idle system keeps of the sectors once its file cache has shrunk. */
const SYSTEM_LOAD = 0.03;
/** Of real memory. Data that compresses well runs out of frames first. */
const LARGEST_SHARE = 1.3;
/** Of sectors and of frames, so that the idle process loads without paging. */
const LARGEST_IDLE = 0.8;
/** Of the heap, over all laps, which keeps a run short. Random touches each cost a read-ahead. */
const MOST_PASSES = { sweep: 16, touch: 2, restart: 4 };

/** About the sector bytes that a byte takes, when this share of each line is random. */
const density = (random: number): number => Math.min(1, 0.125 + 1.125 * random);

type Span = { readonly from: number; readonly to: number };

function workOn(span: Span, job: Job, pace: object, lapSeconds: number): Phase[] {
  const { work, hotShare, hotRandom: random, laps } = job;
  const placed = { ...span, ...pace, ...(job.shared && { shared: 'heap' }) };
  const within = (passes: number) => Math.min(laps, Math.ceil(passes / hotShare));
  switch (work) {
    case 'restart':
      return [{ do: 'read', ...placed }];
    case 'compute':
      return [{ do: 'compute', seconds: rounded(laps * lapSeconds) }];
    case 'touch':
    case 'skewed': {
      const hot = work === 'skewed' && { hot: 0.2 };
      const { writes } = job;
      const passes = within(writes === undefined ? MOST_PASSES.touch : MOST_PASSES.sweep / 2);
      return [{ do: 'touch', passes, ...(writes && { writes }), random, ...hot, ...placed }];
    }
    default: {
      const lap: Phase =
        work === 'read' ? { do: work, ...placed } : { do: work, random, ...placed };
      return [{ do: 'repeat', times: within(MOST_PASSES.sweep), phases: [lap] }];
    }
  }
}

/** The job as processes that a scenario can hold. */
export function jobProcesses(job: Job, { machine, dramPages }: Victim): ComposedProcess[] {
  const { hotShare, hotRandom, coldRandom, idleShare } = job;
  const dramRatio = (dramPages * machine.pageBytes) / machine.physicalBytes;
  const realRatio = machine.staticRatio + dramRatio;
  const load = ((job.spill ?? 1) * (loadOf(job) - (dramPages > 0 ? 0 : SYSTEM_LOAD))) / realRatio;
  const idleLoad = Math.min(idleShare * load, LARGEST_IDLE / realRatio);
  const idleSize = Math.min(LARGEST_IDLE, idleLoad / density(coldRandom));
  const heapDensity = hotShare * density(hotRandom) + (1 - hotShare) * density(coldRandom);
  const heapSize = (load - idleSize * density(coldRandom)) / heapDensity + dramRatio / realRatio;
  const fit = Math.min(1, LARGEST_SHARE / (idleSize + heapSize));

  const fastest = Math.ceil(machine.maxWriteBytesPerSecond / machine.cpus / MiB) * MiB;
  const pace = job.fast ? { bytesPerSecond: fastest } : {};
  const [head, tail] = [hotShare, rounded(1 - hotShare)];
  const hot = job.hotLast ? { from: tail, to: 1 } : { from: 0, to: head };
  const cold = job.hotLast ? { from: 0, to: tail } : { from: head, to: 1 };
  const elsewhere = job.hotLast ? { from: 0, to: head } : { from: tail, to: 1 };
  const parts = [
    { ...hot, random: hotRandom, ...(job.shared && { shared: 'heap' }) },
    ...(hotShare < 1 ? [{ ...cold, random: coldRandom }] : []),
  ].sort((a, b) => a.from - b.from);
  const lapSeconds = (4 * machine.physicalBytes) / fastest;
  const phases: Phase[] = [
    ...(job.overwrites ? parts.map((part): Phase => ({ do: 'write', ...part, random: 0 })) : []),
    ...parts.map((part): Phase => ({ do: 'write', ...part })),
    ...(job.fileSize > 0
      ? [{ do: 'read-file', size: { share: job.fileSize }, random: 1 } as const]
      : []),
    ...workOn(hot, job, pace, lapSeconds),
    ...(job.moves ? workOn(elsewhere, { ...job, shared: false }, pace, lapSeconds) : []),
  ];
  const lives = job.work === 'restart' ? Math.min(job.laps, MOST_PASSES.restart) : 1;
  const app: ComposedProcess = {
    name: 'app',
    size: { share: rounded(fit * heapSize, 3) },
    ...(lives > 1 && { lives }),
    phases,
  };
  if (idleShare === 0) return [app];
  const bytesPerSecond = Math.ceil(fastest / 8 / MiB) * MiB;
  const idleBytes = fit * idleSize * machine.physicalBytes * realRatio;
  const idle: ComposedProcess = {
    name: 'idle',
    size: { share: rounded(fit * idleSize, 3) },
    background: true,
    phases: [
      { do: 'write', random: coldRandom, bytesPerSecond },
      { do: 'sleep', seconds: DAY_SECONDS },
    ],
  };
  return [idle, { ...app, startSeconds: rounded((1.1 * idleBytes) / bytesPerSecond) }];
}
