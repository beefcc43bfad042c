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

/** Every command, in the order of `--help`. Nothing heavy may be imported here. */
export const commandTable: readonly CommandEntry[] = [
  {
    usage: 'run [scenario]',
    help: 'run one policy on one workload',
    flags: [...scenarioFlags, engineFlag, baseFlag, decisionsFlag, watchFlag, outFlag, jsonFlag],
    load: async () => (await import('./commands/run.js')).run,
  },
  {
    usage: 'compare [scenario]',
    help: 'cross policies, workloads, machines and seeds, and write a report',
    flags: [...compareFlags, figuresFlag, briefFlag, watchFlag],
    load: async () => (await import('./commands/compare.js')).compare,
  },
  {
    usage: 'guest',
    help: 'prepare the real Linux behind --engine linux, boot it once, and say what is missing',
    flags: [setFlag, jsonFlag],
    load: async () => (await import('./commands/guest.js')).guest,
  },
  {
    usage: 'sensitivity [scenario]',
    help: 'vary what is assumed of the machine and the workloads, and say which verdicts hold',
    flags: sensitivityFlags,
    load: async () => (await import('./commands/sensitivity.js')).sensitivity,
  },
  {
    usage: 'merge <dir...>',
    help: 'join the shards of a comparison, or of a study of sensitivity',
    flags: [...gateFlags, figuresFlag, ...outputFlags],
    load: async () => (await import('./commands/merge.js')).merge,
  },
  {
    usage: 'slurm [scenario]',
    help: 'submit a comparison to Slurm, as a job array and a merge',
    flags: slurmFlags,
    load: async () => (await import('./commands/slurm.js')).slurm,
  },
  {
    usage: 'reproduce',
    help: "run the paper's experiments, and show its figures beside ours",
    flags: reproduceFlags,
    load: async () => (await import('./commands/reproduce.js')).reproduce,
  },
  {
    usage: 'init [dir]',
    help: 'write a project to start from: a policy, its test, a scenario and a workflow',
    flags: initFlags,
    load: async () => (await import('./commands/init.js')).init,
  },
  {
    usage: 'list',
    help: 'show every policy, strategy, workload, codec and machine',
    flags: [pluginFlag, jsonFlag],
    load: async () => (await import('./commands/list.js')).list,
  },
  {
    usage: 'schema',
    help: 'print the JSON Schema of scenario files',
    flags: [pluginFlag, jsonFlag],
    load: async () => (await import('./commands/schema.js')).schema,
  },
  {
    usage: 'analyze [image]',
    help: 'show how well a core, LiME or raw image (or standard input, or a process) compresses',
    flags: analyzeFlags,
    load: async () => (await import('./commands/analyze.js')).analyze,
  },
  {
    usage: 'record [command...]',
    help: "sample a program's memory over time, to replay it; put -- before the command",
    flags: recordFlags,
    load: async () => (await import('./commands/record.js')).record,
  },
  {
    usage: 'capacity [scenario]',
    help: 'find the least memory in which each machine runs a workload within a slowdown',
    flags: capacityFlags,
    load: async () => (await import('./commands/capacity.js')).capacity,
  },
  {
    usage: 'stress [scenario]',
    help: 'search for a workload that breaks a policy, or on which it loses most time',
    flags: stressFlags,
    load: async () => (await import('./commands/stress.js')).stress,
  },
  {
    usage: 'tune [scenario]',
    help: "search a policy's parameters for the best run time, pause and headroom",
    flags: tuneFlags,
    load: async () => (await import('./commands/tune.js')).tune,
  },
];
