// Compiles the SIMD codecs into a module that git ignores. Every build and test run starts here.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const flags = ['--enable', 'simd', '--runtime', 'stub', '-O3', '--noAssert', '--use', 'abort='];

/** Does nothing if neither the sources nor the flags have changed. */
export async function compileKernel(compressorFolder) {
  const sources = join(compressorFolder, 'assembly');
  const target = join(compressorFolder, 'src/simd/kernel-binary.js');
  const hash = createHash('sha256').update(flags.join(' '));
  for (const name of readdirSync(sources).sort()) hash.update(readFileSync(join(sources, name)));
  const header = `// Compiled from assembly/, ${hash.digest('hex')}\n`;
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(header)) return;

  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await main(['index.ts', '--baseDir', sources, '-o', 'out', ...flags], {
    writeFile: (_name, contents) => void (binary = Buffer.from(contents)),
  });
  if (error) throw new Error(`The SIMD codecs do not compile:\n${stderr}`);
  // Another build may be reading the module, so it is replaced in one step.
  const draft = `${target}.${process.pid}`;
  writeFileSync(draft, `${header}export const kernelBase64 = '${binary.toString('base64')}';\n`);
  renameSync(draft, target);
}
