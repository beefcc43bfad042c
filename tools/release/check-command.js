import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../run-program.js';

/** `mxt` falls back to TypeScript in silence, so its use of the kernel has to be watched. */
const kernelSpy = `
const { Instance } = WebAssembly;
WebAssembly.Instance = function (...parts) {
  const instance = new Instance(...parts);
  if (instance.exports.measure) require('node:fs').writeFileSync('kernel-ran', 'yes');
  return instance;
};`;

/** Uses an installed `mxtlab` in `folder` for everything that needs more than its main module. */
export function checkCommand(bin, folder) {
  writeFileSync(join(folder, 'kernel-spy.cjs'), kernelSpy);
  const mxtlab = (words) =>
    run('env', ['NODE_OPTIONS=--require ./kernel-spy.cjs', bin, ...words.split(' ')], folder);

  run(bin, ['init', 'lab'], folder);
  const { runs } = JSON.parse(
    mxtlab(
      'compare --workload fill,gzip --policy paper,lab/my-policy.ts --set machine.physical=32MiB ' +
        '--seeds 1 --jobs 2 --out out --json',
    ),
  );
  assert.deepEqual(
    runs.map(({ workload, policy, outcome }) => `${workload} ${policy} ${outcome}`).sort(),
    [
      'fill my-policy completed',
      'fill paper completed',
      'gzip my-policy completed',
      'gzip paper completed',
    ],
  );
  assert.match(readFileSync(join(folder, 'out/report.html'), 'utf8'), /my-policy[^]*<script/);
  assert.equal(readFileSync(join(folder, 'kernel-ran'), 'utf8'), 'yes');

  // Each line of this text fits in one sector.
  writeFileSync(join(folder, 'text.raw'), 'compressed text '.repeat(2 ** 20));
  const [{ lines, sectors }] = JSON.parse(mxtlab('analyze text.raw --jobs 2 --json')).codecs;
  assert.deepEqual([lines, sectors], [2 ** 14, 2 ** 14]);
}
