import type { Blocks } from '../../validate/blocks.js';
import { code, codeList, table } from './markdown.js';
import { keysOf, keyTable, meaningOf, schema } from './schema-keys.js';

function phaseTable(): string {
  const phases = schema.definitions!.phase!.anyOf!;
  const keys = new Map(phases.flatMap(keysOf).filter(([path]) => path !== 'do'));
  const takers = (path: string): string[] =>
    phases.flatMap(({ properties }) => (path in properties! ? properties!.do!.enum! : []));
  const isRequired = (path: string) => phases.some(({ required }) => required?.includes(path));
  return table(
    ['Key', 'In the phases', 'Meaning'],
    [...keys].map((key) => [
      code(key[0]) + (isRequired(key[0]) ? ' (required)' : ''),
      codeList(takers(key[0])),
      meaningOf(key),
    ]),
  );
}

export const scenarioBlocks = (): Blocks => ({
  'scenario-keys': keyTable(keysOf(schema)),
  'process-keys': keyTable(keysOf(schema.definitions!.workload!.then!.properties!.processes!)),
  'phase-keys': phaseTable(),
});
