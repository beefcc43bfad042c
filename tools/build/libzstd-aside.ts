import type { Plugin } from 'esbuild';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FILE = 'libzstd.wasm';

/**
 * Keeps libzstd beside the command's bundle, to be read when it is first used. As text in the
 * bundle it would add 2 ms to the start of every process and thread.
 */
export const libzstdAside: Plugin = {
  name: 'libzstd-aside',
  setup(bundler) {
    let binary: Buffer | undefined;
    bundler.onLoad({ filter: /libzstd-binary\.js$/ }, ({ path }) => {
      const read = `readFileSync(new URL('./${FILE}', import.meta.url), 'base64')`;
      const text = readFileSync(path, 'utf8').replace(/'([\w+/=]{1000,})'/, (_, base64: string) => {
        binary = Buffer.from(base64, 'base64');
        return read;
      });
      return { contents: `import { readFileSync } from 'node:fs';\n${text}` };
    });
    bundler.onEnd(() => {
      const folder = bundler.initialOptions.outdir!;
      mkdirSync(folder, { recursive: true });
      if (binary) writeFileSync(join(folder, FILE), binary);
    });
  },
};
