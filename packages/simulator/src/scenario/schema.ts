import { policySlots } from '@mxtlab/policies';
import type { ParameterSet } from '@mxtlab/vmm';
import { record, sweep } from '../decoding/collections.js';
import { described, type Field, type JsonSchema } from '../decoding/field.js';
import { label, namingKeys } from '../registry/choice.js';
import { builtIns, type Entry, givesWay, type Kind, type Registry } from '../registry/registry.js';
import { parameterField, writeParameter } from '../registry/settings.js';
import { composedProcesses, phaseSchema } from './composed.js';
import { policyKeys, scenarioKeys } from './decode-scenario.js';
import { machineEntry } from './machine-keys.js';

type Fields = Readonly<Record<string, Field<unknown>>>;

/** A known name, for an editor to offer, or any other, which may be a file's or a plug-in's. */
const nameSchema = (entries: readonly Entry[]): JsonSchema => ({
  anyOf: [
    ...entries.map(({ name, item }) => ({ const: name, description: item.help })),
    { type: 'string' },
  ],
});

function parameterKeys({ item }: Entry): Fields {
  const { parameters = {} } = item as { parameters?: ParameterSet };
  return Object.fromEntries(
    Object.entries(parameters).map(([key, parameter]) => {
      const help = `${parameter.help ?? key} (default ${writeParameter(parameter, parameter.default)})`;
      return [key, described(help, sweep(parameterField(parameter)))];
    }),
  );
}

/** A name, or a mapping whose other keys follow from its name. */
function choiceSchema(entries: readonly Entry[], keys: Fields): JsonSchema {
  const mapping = {
    type: 'object',
    properties: { ...(record(keys).schema.properties as object), name: nameSchema(entries) },
    allOf: entries.map((entry) => ({
      if: { properties: { name: { const: entry.name } }, required: ['name'] },
      then: record({ ...keys, ...parameterKeys(entry) }).schema,
    })),
  };
  return { anyOf: [nameSchema(entries), mapping] };
}

/** The JSON Schema of scenarios, with the parameters of everything in the registry. */
export function scenarioSchema(registry: Registry = builtIns): JsonSchema {
  const ofKind = (kind: Kind) => registry.filter((entry) => entry.kind === kind);
  const isComposed = {
    type: 'object',
    properties: { processes: { type: ['array', 'object'] } },
    required: ['processes'],
    not: {
      properties: {
        name: { enum: ofKind('workload').flatMap((it) => (givesWay(it) ? [] : it.name)) },
      },
      required: ['name'],
    },
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'mxtlab scenario',
    ...scenarioKeys.schema,
    definitions: {
      machine: machineEntry.schema,
      workload: {
        if: isComposed,
        then: record({ label, name: label, processes: composedProcesses }).schema,
        else: choiceSchema(ofKind('workload'), { label, ...namingKeys }),
      },
      phase: phaseSchema,
      policy: { anyOf: [nameSchema(ofKind('policy')), policyKeys.schema] },
      ...Object.fromEntries(
        policySlots.map((slot) => [slot, choiceSchema(ofKind(slot), namingKeys)]),
      ),
    },
  };
}
