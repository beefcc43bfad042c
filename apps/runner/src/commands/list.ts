import {
  type Entry,
  machinePresets,
  type Parameter,
  type Policy,
  type Registry,
  type Strategy,
  writeParameter,
} from '@mxtlab/simulator';
import { policySlots } from '@mxtlab/policies';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { isDeepStrictEqual } from 'node:util';
import type { Command } from '../command.js';
import { registryWith } from '../plugins/plugin-registry.js';
import { slotPurposes } from '../slot-purposes.js';
import { print, printJson } from '../terminal.js';
import { probeOnce } from '../workers/probe-once.js';
import { wrapped } from '../wrap.js';

const LIST_FORMAT_VERSION = 1;

interface Item {
  readonly name: string;
  readonly help: string;
  readonly plugin?: string;
  readonly idealised?: boolean;
  readonly parameters?: Readonly<Record<string, Parameter>>;
}

function isIdealised(registry: Registry, { kind, item }: Entry): boolean {
  if (kind !== 'policy') return (item as Strategy).idealised === true;
  return policySlots.some((slot) => {
    const choice = (item as Policy)[slot];
    const named: string | Strategy | undefined = typeof choice === 'string' ? choice : choice?.name;
    const name = Object(named).name ?? named;
    return registry.some((it) => it.kind === slot && it.name === name && isIdealised(registry, it));
  });
}

function catalogue(registry: Registry) {
  const items = (kind: Entry['kind']): Item[] =>
    registry
      .filter((entry) => entry.kind === kind)
      .map((entry) => ({
        name: entry.name,
        help: entry.item.help ?? '',
        plugin: entry.plugin,
        ...(kind !== 'workload' && kind !== 'codec' && { idealised: isIdealised(registry, entry) }),
        ...(kind !== 'policy' &&
          kind !== 'codec' && { parameters: (entry.item as Strategy).parameters ?? {} }),
      }));
  return {
    formatVersion: LIST_FORMAT_VERSION,
    policies: items('policy'),
    strategies: policySlots.flatMap((slot) => items(slot).map((item) => ({ slot, ...item }))),
    workloads: items('workload'),
    codecs: items('codec'),
    machines: Object.values(machinePresets).map(({ name, help }) => ({ name, help })),
  };
}

function describeItem(item: Item, _: number, all: readonly Item[]): string[] {
  const { name, help, plugin, idealised, parameters = {} } = item;
  const remarks = [idealised && '[idealised]', help, plugin && `(${plugin})`].filter(Boolean);
  const heading = wrapped(`  ${name.padEnd(21)} `, remarks.join(' '));
  const first = all.find((other) => isDeepStrictEqual(other.parameters, item.parameters))!;
  if (first !== item && Object.keys(parameters).length > 1) {
    return [heading, `    with the parameters of ${first.name}`];
  }
  return [
    heading,
    ...Object.entries(parameters).map(([key, parameter]) => {
      const setting = `${key}=${writeParameter(parameter, parameter.default)}`;
      const choices = parameter.choices ? ` (${parameter.choices.join(', ')})` : '';
      return wrapped(`    ${setting.padEnd(21)} `, (parameter.help ?? '') + choices);
    }),
  ];
}

const FILE_WORKLOADS: Item[] = [
  { name: 'image:PATH', help: 'the memory in an ELF core dump, a LiME dump or a raw file' },
  { name: 'recording:PATH', help: 'a program as "mxtlab record" saw it' },
  { name: 'trace:PATH', help: 'a file of the addresses that a program used' },
  { name: 'command:TEXT', help: 'a shell command, run on a real kernel by --engine linux' },
];

const TERMS = [
  'Compressing hardware shows the OS more memory (real memory) than is installed. It stores each line of data in small blocks (sectors), behind a cache of uncompressed lines (the L3). Utilization is the share of installed memory that sectors take, and the machine dies when no sector is free.',
  "A policy keeps utilization down by holding pages: it raises the kernel's watermarks, so that kswapd, the kernel's reclaim thread, keeps more pages free. It can also stall processes. The safe limit is the highest utilization at which stopping every process is sure to be enough.",
  'A tier is compressed memory that sits behind ordinary DRAM. Pages are demoted to it, and promoted back.',
];

function describeCatalogue(all: ReturnType<typeof catalogue>): string {
  const section = (title: string, about: string, items: readonly Item[]): string =>
    [title, wrapped('', about), ...items.flatMap(describeItem)].join('\n');
  return [
    ...TERMS.map((paragraph) => wrapped('', paragraph)),
    section(
      'Policies (--policy)',
      'A policy is one strategy for each of the decisions (slots) that follow.',
      all.policies,
    ),
    ...policySlots.map((slot) =>
      section(
        `Strategies for ${slot} (--${slot}, --set ${slot}.NAME=VALUE)`,
        `These decide ${slotPurposes[slot]}.`,
        all.strategies.filter((strategy) => strategy.slot === slot),
      ),
    ),
    section(
      'Workloads (--workload, --set workload.NAME=VALUE)',
      'These are the programs that run. The more of their bytes are random, the worse their data compresses.',
      [...all.workloads, ...FILE_WORKLOADS],
    ),
    section(
      'Codecs (--set machine.codec=NAME)',
      'These are compression algorithms. For zswap and zram, set machine.swap.codec.',
      all.codecs,
    ),
    section(
      'Machines (--machine, --set machine.KEY=VALUE)',
      'These are presets. "mxtlab schema" describes the keys that change them.',
      all.machines,
    ),
  ].join('\n\n');
}

export const list: Command<{ json?: boolean; plugin?: readonly string[] }> = (
  _,
  { json, plugin },
) =>
  TE.Functor.map(registryWith(plugin, probeOnce), (registry) => {
    const all = catalogue(registry);
    if (json) printJson(all);
    else print(describeCatalogue(all));
  });
