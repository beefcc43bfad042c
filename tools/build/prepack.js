// Builds the workspace that npm is about to pack, if any file that it exports is missing. npm would
// otherwise make a tarball with no code, and succeed. Nothing may be installed yet, so this is not TypeScript.
import { existsSync, readFileSync } from 'node:fs';
import { installDependencies, npm } from './install.js';

const { name, exports, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
const leavesOf = (tree) =>
  typeof tree === 'string' ? [tree] : Object.values(tree).flatMap(leavesOf);
const needed = [...leavesOf(exports), ...(bin ? ['dist/cli.js'] : [])];
const missing = () => needed.filter((file) => !existsSync(file));

if (missing().length > 0) {
  // What npm hands down from `npm pack -w NAME --dry-run` would steer the npm that is run here.
  for (const key of Object.keys(process.env)) {
    if (/^npm_config_(workspaces?|dry_run|json|local_prefix)$/i.test(key))
      Reflect.deleteProperty(process.env, key);
  }
  installDependencies();
  npm(`exec --no -- nx build ${name}`, `Building ${name}`);
}
if (missing().length > 0) {
  console.error(`${name} cannot be packed: its build made no ${missing().join(', ')}.`);
  process.exit(1);
}
