import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A user's folder outside the workspace, with the packages of a built checkout as dependencies. */
export class UserProject {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'mxtlab-promises-')));

  constructor(checkout: string) {
    writeFileSync(this.at('package.json'), '{ "type": "module" }');
    mkdirSync(this.at('node_modules'));
    symlinkSync(checkout, this.at('node_modules/mxtlab'), 'junction');
    for (const scope of ['@mxtlab', '@types']) {
      symlinkSync(
        join(checkout, 'node_modules', scope),
        this.at('node_modules', scope),
        'junction',
      );
    }
  }

  at(...path: string[]): string {
    return join(this.folder, ...path);
  }

  /** The names under `@mxtlab/` that users can install. A private workspace promises nothing. */
  publishedPackages(): string[] {
    return readdirSync(this.at('node_modules/@mxtlab')).filter((name) => {
      const manifest = readFileSync(this.at('node_modules/@mxtlab', name, 'package.json'), 'utf8');
      return !(JSON.parse(manifest) as { private?: boolean }).private;
    });
  }

  /** Runs Node in a subfolder and gives its stdout. Throws at any other exit status. */
  node(subfolder: string, words: readonly string[], expectedStatus = 0): string {
    const options = { cwd: this.at(subfolder), encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, words, options);
    if (status === expectedStatus) return stdout;
    throw new Error(`${words.join(' ')} in ${subfolder} exited with ${status}:\n${stderr}`);
  }

  /** The words are split at spaces. */
  mxtlab(subfolder: string, words: string, expectedStatus = 0): string {
    const bin = this.at('node_modules/mxtlab/bin/mxtlab.js');
    return this.node(subfolder, [bin, ...words.split(' ')], expectedStatus);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }
}
