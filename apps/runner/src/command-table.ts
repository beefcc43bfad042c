import { analyzeFlags, recordFlags } from './analysis/flags.js';
import { capacityFlags } from './capacity/flags.js';
import type { CommandEntry } from './command.js';
import {
  briefFlag,
  compareFlags,
  figuresFlag,
  outputFlags,
  slurmFlags,
} from './experiment/flags.js';
import {
  baseFlag,
  decisionsFlag,
  engineFlag,
  jsonFlag,
  outFlag,
  pluginFlag,
  scenarioFlags,
  setFlag,
  watchFlag,
} from './flags.js';
import { gateFlags } from './gate/flags.js';
import { reproduceFlags } from './reproduce/flags.js';
import { sensitivityFlags, stressFlags, tuneFlags } from './search/flags.js';
import { initFlags } from './starter/flags.js';

const RUN = 'Run experiments:';
const WRITE = 'Write your own policy:';
const TEST = 'Test a result:';
const REAL = 'Use real programs and a real Linux:';
const SPLIT = 'Spread runs over several hosts:';

const SCENARIO =
  'a YAML or JSON file that says what to run, or - for standard input. Flags replace its choices, and `mxtlab list` shows the names that they take. Separate several names with commas.';

/** Every command, in the order of `--help`. Nothing heavy may be imported here. */
export const commandTable: readonly CommandEntry[] = [
  {
    usage: 'run [scenario]',
    group: RUN,
    help: 'run one policy on one workload',
    purpose:
      "Runs one policy on one workload, and prints how the run ended and what it cost. With no scenario and no flags, that is the paper's policy on the paper's machine, with the workload fill, which fills memory with data that compresses badly.",
    argument: SCENARIO,
    examples: ['mxtlab run --policy guarded --workload flip --set machine.installed=64MiB'],
    flags: [...scenarioFlags, engineFlag, baseFlag, decisionsFlag, watchFlag, outFlag, jsonFlag],
    load: async () => (await import('./commands/run.js')).run,
  },
  {
    usage: 'compare [scenario]',
    group: RUN,
    help: 'compare policies, and write a report',
    purpose:
      "Runs every combination of the policies, workloads, machines and seeds that you give. It ranks the policies against the baseline, which is the paper's policy, and writes an HTML report.",
    argument: SCENARIO,
    examples: [
      'mxtlab compare --policy none,paper,guarded --workload fill,flip --set machine.installed=64MiB',
      'mxtlab compare --set stall.start=0.92,0.94 --set machine.installed=64MiB',
    ],
    flags: [...compareFlags, figuresFlag, briefFlag, watchFlag],
    load: async () => (await import('./commands/compare.js')).compare,
  },
  {
    usage: 'reproduce',
    group: RUN,
    help: "show the paper's results beside the simulator's",
    purpose:
      "Runs the experiments of IBM's paper on MXT in the simulator, and shows each published number beside the simulated one.",
    examples: ['mxtlab reproduce --figure 3'],
    flags: reproduceFlags,
    load: async () => (await import('./commands/reproduce.js')).reproduce,
  },
  {
    usage: 'list',
    group: RUN,
    help: 'show the built-in policies, workloads and machines',
    purpose:
      'Shows everything that can be chosen by name: policies, the strategies that they are made of, workloads, codecs and machines. Each is listed with its parameters and their defaults.',
    examples: ['mxtlab list'],
    flags: [pluginFlag, jsonFlag],
    load: async () => (await import('./commands/list.js')).list,
  },
  {
    usage: 'init [dir]',
    group: WRITE,
    help: 'start a project for a policy of your own',
    purpose:
      'Writes a project to start from: a small policy, its unit test, a scenario that compares it with the baseline, and a GitHub workflow. It replaces no file.',
    argument: 'the folder to write it in (default: the current one)',
    examples: ['mxtlab init my-lab', 'mxtlab init my-daemon --slot daemon'],
    flags: initFlags,
    load: async () => (await import('./commands/init.js')).init,
  },
  {
    usage: 'schema',
    group: WRITE,
    help: 'print the JSON Schema of scenario files',
    purpose:
      'Prints the JSON Schema of scenario files, with which an editor can complete and check their keys.',
    examples: ['mxtlab schema > scenario.schema.json'],
    flags: [pluginFlag, jsonFlag],
    load: async () => (await import('./commands/schema.js')).schema,
  },
  {
    usage: 'stress [scenario]',
    group: TEST,
    help: 'search for a workload that breaks or slows a policy',
    purpose:
      'Searches for a workload that the machine does not survive under a policy, or for the one on which the policy loses most time. It saves the worst case as a scenario that you can run again.',
    argument: SCENARIO,
    examples: ['mxtlab stress --policy paper --budget 40 --set machine.installed=64MiB'],
    flags: stressFlags,
    load: async () => (await import('./commands/stress.js')).stress,
  },
  {
    usage: 'sensitivity [scenario]',
    group: TEST,
    help: "check whether a result depends on the model's assumptions",
    purpose:
      'Many inputs of the model, such as the speed of the disk, are assumed or were calibrated to the paper. This repeats a comparison with each input at other plausible values, and says which conclusions still hold.',
    argument: SCENARIO,
    examples: [
      'mxtlab sensitivity --policy guarded --workload flip --input swap.bandwidth --set machine.installed=64MiB',
    ],
    flags: sensitivityFlags,
    load: async () => (await import('./commands/sensitivity.js')).sensitivity,
  },
  {
    usage: 'tune [scenario]',
    group: TEST,
    help: "search for the best values of a policy's parameters",
    purpose:
      "Searches a policy's parameters for the best trade-offs between run time, the longest pause of a process, and headroom, which is how much compressed memory was still free at the worst moment. It checks the best settings on other workloads, and saves them as a scenario.",
    argument: SCENARIO,
    examples: [
      'mxtlab tune --policy paper --workload flip --budget 20 --set machine.installed=16MiB',
    ],
    flags: tuneFlags,
    load: async () => (await import('./commands/tune.js')).tune,
  },
  {
    usage: 'analyze [image]',
    group: REAL,
    help: "show how well a program's memory compresses",
    purpose:
      'Shows how well real memory compresses, and how much room it would take in compressing hardware, zswap or zram. It reads a memory image or a running process.',
    argument: 'an ELF core dump, a LiME dump or a file of raw memory (default: standard input)',
    examples: [
      'mxtlab analyze app.core --codec mxt,lz4',
      'mxtlab analyze --pid 1234 --machine zram',
    ],
    flags: analyzeFlags,
    load: async () => (await import('./commands/analyze.js')).analyze,
  },
  {
    usage: 'record [command...]',
    group: REAL,
    help: "record a program's use of memory, to replay it",
    purpose:
      'Runs a program, or watches a running one, and records which pages it uses and how well they compress. The simulator replays the file as --workload recording:PATH. Recording needs Linux.',
    argument: 'the program and its arguments, after --',
    examples: ['mxtlab record --out app.rec -- ./app'],
    flags: recordFlags,
    load: async () => (await import('./commands/record.js')).record,
  },
  {
    usage: 'capacity [scenario]',
    group: REAL,
    help: 'find the least memory that a workload needs',
    purpose:
      'Finds the least memory in which a workload runs nearly as fast as with ample DRAM. It does so for several machines, so that you can see what zram, zswap or compressing hardware would save.',
    argument: SCENARIO,
    examples: ['mxtlab capacity --workload recording:app.rec --slowdown 10%'],
    flags: capacityFlags,
    load: async () => (await import('./commands/capacity.js')).capacity,
  },
  {
    usage: 'guest',
    group: REAL,
    help: 'prepare the real Linux that --engine linux uses',
    purpose:
      'Prepares the guest, which is the real Linux in QEMU on which --engine linux runs a policy. It boots the guest once, and says what is missing from this host.',
    examples: ['mxtlab guest'],
    flags: [setFlag, jsonFlag],
    load: async () => (await import('./commands/guest.js')).guest,
  },
  {
    usage: 'slurm [scenario]',
    group: SPLIT,
    help: 'submit a comparison to a Slurm cluster',
    purpose:
      'Submits a comparison to a Slurm cluster: a job array whose tasks share the runs, and then a job that merges their results.',
    argument: SCENARIO,
    examples: ['mxtlab slurm --policy paper,guarded --seeds 8 --shards 4 --no-submit'],
    flags: slurmFlags,
    load: async () => (await import('./commands/slurm.js')).slurm,
  },
  {
    usage: 'merge <dir...>',
    group: SPLIT,
    help: 'join the results of runs that were split with --shard',
    purpose:
      'Joins the parts of a compare or sensitivity command that was split with --shard, and writes what the whole command would have written.',
    argument: 'the --out folders of the parts',
    examples: ['mxtlab merge part-1 part-2 --out whole'],
    flags: [...gateFlags, figuresFlag, ...outputFlags],
    load: async () => (await import('./commands/merge.js')).merge,
  },
];
