import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Program } from './programs.js';

const HERE = join('tools', 'validate', 'programs');

/** Gives `use` a scratch folder with a folder `work` in it, from which the program runs. */
export function withWork<A>({ build }: Program, use: (root: string) => A): A {
  const root = mkdtempSync(join(tmpdir(), 'mxtlab-programs-'));
  try {
    const work = join(root, 'work');
    cpSync(join(HERE, 'work'), work, { recursive: true });
    if (build) execFileSync('sh', ['-c', build], { cwd: work });
    return use(root);
  } finally {
    rmSync(root, { recursive: true });
  }
}

const librariesOf = (file: string): string[] =>
  spawnSync('ldd', [file], { encoding: 'utf8' }).stdout.match(/\/\S+(?= \(0x)/g) ?? [];

/** An ext4 file system with the host's own copy of a program, so that its code can be evicted. */
export const diskFor = (program: Program): Uint8Array =>
  withWork(program, (root) => {
    const { files, command } = program;
    const built = readdirSync(join(root, 'work')).map((name) => join(root, 'work', name));
    const libraries = [...files, ...built].flatMap(librariesOf);
    for (const file of new Set([...files, ...libraries])) {
      // A link that leads nowhere is left out, and `cp` carries on.
      spawnSync('cp', ['-RL', '--parents', file, root]);
    }
    for (const folder of ['proc', 'dev', 'tmp']) mkdirSync(join(root, folder));
    cpSync(join(HERE, 'run'), join(root, 'run'));
    writeFileSync(
      join(root, 'command'),
      `set -- ${command.map((word) => `'${word}'`).join(' ')}\n`,
    );
    const image = `${root}.ext4`;
    try {
      execFileSync('/sbin/mke2fs', [
        '-q',
        '-t',
        'ext4',
        '-b',
        '4096',
        '-O',
        '^has_journal',
        '-d',
        root,
        image,
        '128M',
      ]);
      return readFileSync(image);
    } finally {
      rmSync(image, { force: true });
    }
  });
