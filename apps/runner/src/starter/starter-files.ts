import { scenarioSchema } from '@mxtlab/simulator';
import * as paper from './paper-starter.js';
import * as tiered from './tiered-starter.js';

const starters = { paper, tiered };

export type StarterName = keyof typeof starters;

/** What `mxtlab init` writes, by file name. */
export const starterFiles = (machine: StarterName): Readonly<Record<string, string>> => ({
  'scenario.yaml': starters[machine].scenario,
  'my-policy.ts': starters[machine].policy,
  'scenario.schema.json': `${JSON.stringify(scenarioSchema())}\n`,
});
