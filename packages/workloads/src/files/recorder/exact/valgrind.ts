import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, Refusal } from '../../file-error.js';
import { EVENT } from './events.js';
import source from './pages.c';

const INSTALL = 'on Debian or Ubuntu: apt install valgrind gcc pkg-config';

function run(program: string, words: readonly string[], cwd?: string): string {
  try {
    return execFileSync(program, words, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
  } catch (error) {
    if (errorCode(error) === 'ENOENT') throw new Refusal(`it needs ${program}; ${INSTALL}`);
    const [cause] = String((error as { stderr?: string }).stderr ?? error).split('\n');
    throw new Refusal(`its valgrind tool could not be built (${program}: ${cause}); ${INSTALL}`);
  }
}

/** A tool is linked with the installed valgrind's own core, so it is built for each recording. */
function buildTool(folder: string): void {
  if (process.arch !== 'x64') throw new Refusal('it works only on x86-64');
  const ask = (...words: string[]): string => run('pkg-config', [...words, 'valgrind']);
  run('valgrind', ['--version']);
  const libraries = [`${ask('--variable=prefix')}/libexec`, ask('--variable=libdir')];
  const installed = libraries
    .map((each) => join(each, 'valgrind'))
    .find((each) => existsSync(join(each, 'vgpreload_core-amd64-linux.so')));
  if (!installed) throw new Refusal(`valgrind's own files are not in ${libraries.join(' or ')}`);
  for (const name of readdirSync(installed)) symlinkSync(join(installed, name), join(folder, name));
  writeFileSync(join(folder, 'pages.c'), source);
  const linked = ask('--cflags', '--libs').split(/\s+/);
  const support = join(ask('--variable=libdir'), 'valgrind', 'libgcc-sup-amd64-linux.a');
  const words = [
    ...'-O2 -static -nodefaultlibs -nostartfiles -fno-stack-protector -fno-builtin'.split(' '),
    ...'-fno-pie -no-pie -DVGA_amd64 -DVGO_linux -DVGP_amd64_linux -u _start'.split(' '),
    ...Object.entries(EVENT).map(([name, number]) => `-D${name}=${number}`),
    `-Wl,-Ttext-segment=${ask('--variable=valt_load_address')}`,
    ...['-o', 'pages-amd64-linux', 'pages.c', ...linked, ...[support].filter(existsSync)],
  ];
  run('gcc', words, folder);
}

/** Builds the tool and its two pipes in `folder`, and gives what to put before a command to trace it. */
export function prepareValgrind(folder: string): string[] {
  buildTool(folder);
  run('mkfifo', ['events', 'answers'], folder);
  return [
    ...['env', `VALGRIND_LIB=${folder}`, 'valgrind', '--tool=pages', `--pipes=${folder}`],
    ...['--command-line-only=yes', '--quiet', '--trace-children=yes', '--vgdb=no', '--'],
  ];
}
