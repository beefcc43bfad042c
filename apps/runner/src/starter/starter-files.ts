import { type PolicySlot, scenarioSchema } from '@mxtlab/simulator';
import type { Supply } from './supply.js';
import { onPaper, onTier, onZswap } from './scenarios.js';
import { daemon } from './slots/daemon.js';
import { placement } from './slots/placement.js';
import { reclaim } from './slots/reclaim.js';
import { stall } from './slots/stall.js';
import type { Starter } from './slots/starter.js';
import { wake } from './slots/wake.js';
import { watermark } from './slots/watermark.js';
import { zeroing } from './slots/zeroing.js';
import { GATE, matrixWords, workflowFor } from './workflow.js';

type Files = Readonly<Record<string, string>>;

const starters: Record<PolicySlot, Starter> = {
  watermark,
  zeroing,
  stall,
  reclaim,
  wake,
  placement,
  daemon,
};

const scenarios = { paper: onPaper, tiered: onTier, zswap: onZswap };

/** The machine on which a slot's starter has something to do. */
export const machineFor = (slot: PolicySlot): keyof typeof scenarios =>
  slot === 'daemon' ? 'zswap' : slot === 'placement' ? 'tiered' : 'paper';

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** What an experiment needs, by file name. `library` is the package that the policy imports. */
export const experimentFiles = (slot: PolicySlot, library: string): Files => ({
  'scenario.yaml': scenarios[machineFor(slot)],
  'my-policy.ts': starters[slot].policy.replace("from 'mxtlab'", `from '${library}'`),
  'scenario.schema.json': `${JSON.stringify(scenarioSchema())}\n`,
});

const testOf = (
  { name, kit, test }: Starter,
  library: string,
): string => `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ${['checkConformance', 'startStrategy', ...kit].join(', ')} } from '${library}';
import policy, { ${name} } from './my-policy.js';

${test}

test('gives valid answers, and the same run for the same seed', () => {
  assert.deepEqual(checkConformance(policy), []);
});
`;

/** npm takes lower-case letters, digits and a few marks. */
const packageName = (folderName: string): string =>
  ['mxtlab-plugin', ...(folderName.toLowerCase().match(/[a-z\d]+/g) ?? [])].join('-').slice(0, 100);

const onBoth = (flags: string): string =>
  `npm run compare -- ${flags} && npm run matrix -- ${flags}`;

export const manifestOf = (
  slot: PolicySlot,
  folderName: string,
  { library, dependencies }: Supply,
) => ({
  name: packageName(folderName),
  version: '0.1.0',
  description: `A ${slot} strategy for mxtlab`,
  keywords: ['mxtlab-plugin'],
  type: 'module',
  exports: { '.': { types: './dist/my-policy.d.ts', default: './dist/my-policy.js' } },
  files: ['dist', '!dist/**/*.test.*'],
  scripts: {
    test: 'tsc && cd dist && node --test',
    compare: 'mxtlab compare scenario.yaml',
    matrix: `mxtlab ${matrixWords(slot)}`,
    expect: onBoth(`${GATE} --store expected.json`),
    check: onBoth(`${GATE} --against expected.json`),
    prepack: 'tsc',
  },
  // Optional, so that npm never fetches it for whoever installs the plug-in: the command supplies it.
  peerDependencies: { [library]: '*' },
  peerDependenciesMeta: { [library]: { optional: true } },
  devDependencies: { '@types/node': '^20.19.0', typescript: '^6.0.3', ...dependencies },
});

export const tsconfig = {
  compilerOptions: {
    target: 'ES2023',
    module: 'NodeNext',
    types: ['node'],
    strict: true,
    exactOptionalPropertyTypes: true,
    declaration: true,
    rootDir: '.',
    outDir: 'dist',
  },
  include: ['*.ts'],
};

/** What makes that a project with tests and CI, which can be published. */
export const projectFiles = (slot: PolicySlot, folderName: string, supply: Supply): Files => ({
  'package.json': json(manifestOf(slot, folderName, supply)),
  'tsconfig.json': json(tsconfig),
  'my-policy.test.ts': testOf(starters[slot], supply.library),
  '.github/workflows/strategies.yml': workflowFor(slot),
  '.gitignore': 'node_modules\n/dist\n/mxtlab-out\n/results\n/shard\n/shards\n',
  ...(supply.isFromGit && { '.npmrc': 'allow-git=root\n' }),
});
