import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const fromHere = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The same on every machine, so that captures can be compared. */
export const env = { PATH: '/usr/bin:/bin', LC_ALL: 'C.UTF-8' };

/** With exec, the shell's own memory stays out of the capture. */
export const scriptOf = (command) => `exec >/dev/null 2>errors.log; exec ${command}`;

export const failureOf = (name, cwd) =>
  new Error(`${name} failed: ${execFileSync('tail', ['errors.log'], { cwd })}`);

function versionOf(name) {
  try {
    return execFileSync('dpkg-query', ['--show', '--showformat=${Version}', name]).toString();
  } catch {
    return '';
  }
}

/**
 * Captures each of `programs` that the command line names, or all of them, in a folder of inputs.
 * `capture` gives what to store in each of the built-ins' folders. That becomes a JSON module, which
 * every bundler can embed.
 */
export async function captureEach(programs, capture) {
  const asked = process.argv.slice(2);
  const unknown = asked.find((name) => !programs.some((program) => program.name === name));
  if (unknown) fail(`${unknown} is not one of ${programs.map(({ name }) => name).join(', ')}`);
  const chosen = programs.filter(({ name }) => asked.length === 0 || asked.includes(name));
  const inputs = ['gcc', 'perl', 'gap-core', 'libstb-dev', 'povray-examples', 'xz-utils'];
  const needed = new Set([...inputs, ...chosen.flatMap(({ packages }) => packages)]);
  const missing = [...needed].filter((name) => !versionOf(name));
  if (missing.length > 0) fail(`first run: apt-get install ${missing.join(' ')}`);

  const cwd = mkdtempSync(join(tmpdir(), 'mxtlab-capture-'));
  try {
    execFileSync(fromHere('inputs/prepare.sh'), { cwd, env });
    for (const program of chosen) {
      if (program.before) execFileSync('sh', ['-c', program.before], { cwd, env });
      const captures = await capture(program, cwd);
      for (const [kind, facts] of Object.entries(captures)) store(program, kind, facts);
    }
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function store({ name, packages: [own] }, kind, { text, ...facts }) {
  const xz = text && execFileSync('xz', ['-6e'], { input: text, maxBuffer: 2 ** 26 });
  const stored = { package: `${own} ${versionOf(own)}`, ...facts, xz: xz?.toString('base64') };
  const json = `${JSON.stringify(stored, null, 2)}\n`;
  const file = `../../packages/workloads/src/files/bundled/${kind}/${name}.json`;
  writeFileSync(fromHere(file), json);
  console.log(`${kind}/${name}.json: ${Math.ceil(json.length / 1024)} KiB`);
}

function fail(message) {
  console.error(message);
  process.exit(2);
}
