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
  { name: 'image:PATH', help: 'the memory in an ELF core, a LiME image or a raw file' },
  { name: 'recording:PATH', help: 'a program as "mxtlab record" saw it' },
  { name: 'trace:PATH', help: 'an address trace' },
  { name: 'command:TEXT', help: "a shell's command, run on a real kernel by --engine linux" },
];

function describeCatalogue(all: ReturnType<typeof catalogue>): string {
  const section = (title: string, items: readonly Item[]): string =>
    [title, ...items.flatMap(describeItem)].join('\n');
  return [
    section('Policies (--policy)', all.policies),
    ...policySlots.map((slot) =>
      section(
        `Strategies for ${slot} (--${slot}, --set ${slot}.NAME=VALUE)`,
        all.strategies.filter((strategy) => strategy.slot === slot),
      ),
    ),
    section('Workloads (--workload, --set workload.NAME=VALUE)', [
      ...all.workloads,
      ...FILE_WORKLOADS,
    ]),
    section('Codecs (--set machine.codec=NAME)', all.codecs),
    section('Machines (--machine, --set machine.KEY=VALUE)', all.machines),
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
