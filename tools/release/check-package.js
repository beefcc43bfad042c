import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { run } from '../run-program.js';
import { readmeExample } from './readme-example.js';
import { root } from './workspaces.js';

const MOST_BYTES = 10e6;

/** Takes what `npm pack --json` says of a package, and gives its sizes in words. */
export function checkSize({ name, size, unpackedSize }) {
  const inMB = (bytes) => `${(bytes / 1e6).toFixed(2)} MB`;
  const sizes = `${name} is ${inMB(size)} packed and ${inMB(unpackedSize)} unpacked`;
  const fits = size < MOST_BYTES && unpackedSize < MOST_BYTES;
  assert.ok(fits, `${sizes}, and both must be under ${inMB(MOST_BYTES)}`);
  return sizes;
}

export function lintTarball(tarball, profile = 'node16') {
  run('npx', ['publint', 'run', '--strict', tarball], root);
  run('npx', ['attw', '--profile', profile, tarball], root);
}

export function checkLicence(name, folder) {
  const licenceIn = (owner) => readFileSync(join(owner, 'LICENSE'), 'utf8');
  assert.equal(licenceIn(join(folder, 'node_modules', name)), licenceIn(root));
}

/** Runs the example of the installed README, as it stands and turned into CommonJS. */
export function checkExample(name, folder) {
  const { code, output } = readmeExample(join(folder, 'node_modules', name));
  const required = code.replace(/^import (\{[^}]*\}) from ('.*');/gm, 'const $1 = require($2);');
  for (const [file, text] of [
    ['example.mjs', code],
    // CommonJS has no top-level await.
    ['example.cjs', `(async () => {\n${required}\n})();`],
  ]) {
    writeFileSync(join(folder, file), text);
    assert.equal(run(process.execPath, [file], folder), output, `${name}: ${file}`);
  }
}

/** Every entry point has the same names whether it is imported or required. */
export function checkEntryPoints({ name, exports }, folder) {
  const namesFrom = (loading) => {
    const script = `Promise.resolve(${loading}).then((all) => console.log(Object.keys(all).sort()))`;
    return run(process.execPath, ['-e', script], folder);
  };
  for (const subpath of Object.keys(exports).filter((key) => !key.endsWith('.json'))) {
    const entry = posix.join(name, subpath);
    assert.equal(namesFrom(`require('${entry}')`), namesFrom(`import('${entry}')`));
  }
}

/** The starter policy in `folder` type-checks against `mxtlab`, and a script can import it. */
export function checkLibrary(folder) {
  const misuse = "import { simulate } from 'mxtlab';\n// @ts-expect-error\nsimulate(42);\n";
  writeFileSync(join(folder, 'misuse.ts'), misuse);
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
  run(join(root, 'node_modules/.bin/tsc'), [...flags, 'lab/my-policy.ts', 'misuse.ts'], folder);

  const { code, output } = readmeExample(join(root, 'apps/runner'));
  writeFileSync(join(folder, 'example.mjs'), code.replace('@mxtlab/runner', 'mxtlab'));
  assert.equal(run(process.execPath, ['example.mjs'], folder), output);
}
