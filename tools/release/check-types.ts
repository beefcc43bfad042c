import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../run-program.js';
import { root } from './workspaces.js';

const STRICTEST = [
  ...['--noEmit', '--strict', '--exactOptionalPropertyTypes', '--noUncheckedIndexedAccess'],
  ...['--skipLibCheck', 'false', '--module', 'nodenext', '--target', 'es2022'],
];

/** What must compile, and what must not. */
const usesOf = (library: string): string => `
import * as lab from '${library}';

const pid = lab.defineStrategy({
  slot: 'watermark',
  name: 'pid',
  help: '',
  parameters: { kp: { default: 4, help: '' } },
  create({ kp }, { probe }) {
    const show = probe('gain');
    return () => (show(kp), { heldPages: 0 });
  },
});
const policy = lab.definePolicy({ name: 'mine', watermark: { name: pid, kp: 8 } });
const machine = { preset: 'cxl', physical: ['8MiB', '16MiB'], swap: { size: 0 } } as const;
const strict = lab.defineScenario({ machine, policies: ['paper', policy, { name: policy, stall: 'all' }] });
lab.simulateAll(strict);
lab.simulateOrThrow({ watermark: { name: pid, kp: 8 }, set: { 'machine.swap.size': '1GiB', 'stall.start': 0.93 } });
export const held: number = lab.startStrategy(pid, { kp: 1 })(lab.testView()).heldPages;

// As programs did before the strict types and probes.
lab.simulate({ machine: { anything: 1 } });
pid.create({ kp: 1 }, { machine: lab.testMachine(), random: Math.random });

// @ts-expect-error
lab.simulateOrThrow({ machine: { physicl: '8MiB' } });
// @ts-expect-error
lab.simulateAllOrThrow({ machines: [{ swap: { bandwith: '1MiB/s' } }] });
// @ts-expect-error
lab.defineScenario({ set: { 'machine.swap.sise': '1GiB' } });
// @ts-expect-error
lab.defineScenario({ machine: { physical: 8 } });
// @ts-expect-error
lab.defineScenario({ policy: { stal: 'none' } });
// @ts-expect-error
lab.startStrategy(pid, { kq: 1 });
`;

/** The declarations of these entry points, installed in `folder`, pass the strictest settings. */
export function checkTypes(
  folder: string,
  library: string,
  entries: readonly string[],
  extensions = ['mts', 'cts'],
): void {
  const imports = entries.map((entry, at) => `export * as entry${at} from '${entry}';\n`).join('');
  const files = extensions.map((extension) => `types.${extension}`);
  for (const file of files) writeFileSync(join(folder, file), imports + usesOf(library));
  run(join(root, 'node_modules/.bin/tsc'), [...STRICTEST, ...files], folder);
}
