// Makes the compressor's WebAssembly into modules that git ignores. Every build and test run starts here.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const flags = [
  ...['--enable', 'simd', '--runtime', 'stub', '-O3', '--noAssert', '--use', 'abort='],
  // Growing a memory detaches its buffer. From the first time that any buffer is detached, V8 tests
  // for that at each use of every typed array on the thread, which slows a whole run.
  ...['--initialMemory', '3'],
];

/** Does nothing if the module was made from the same inputs. */
async function generate(target, inputs, makeText) {
  const hash = createHash('sha256');
  for (const input of inputs) hash.update(input);
  const header = `// Made by tools/build/compile-kernel.js, ${hash.digest('hex')}\n`;
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(header)) return;
  // Another build may be reading the module, so it is replaced in one step.
  const draft = `${target}.${process.pid}`;
  writeFileSync(draft, header + (await makeText()));
  renameSync(draft, target);
}

async function compile(sources) {
  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await main(['index.ts', '--baseDir', sources, '-o', 'out', ...flags], {
    writeFile: (_name, contents) => void (binary = Buffer.from(contents)),
  });
  if (error) throw new Error(`The SIMD codecs do not compile:\n${stderr}`);
  return `export const kernelBase64 = '${binary.toString('base64')}';\n`;
}

/** The package's own loader is asynchronous, so only its binary is taken. */
function embedLibzstd(folder) {
  const loader = createRequire(import.meta.url).resolve('@bokuweb/zstd-wasm');
  const base64 = readFileSync(join(dirname(loader), 'zstd.wasm'), 'base64');
  // Bundlers keep a comment that starts with an exclamation mark.
  const notice = `/*!\n${readFileSync(join(folder, 'LIBZSTD-LICENSE'), 'utf8')}*/`;
  const text = `${notice}\nexport const libzstdBase64 = () => '${base64}';\n`;
  return generate(join(folder, 'libzstd-binary.js'), [text], () => text);
}

export async function compileKernel(compressorFolder) {
  const sources = join(compressorFolder, 'assembly');
  const files = readdirSync(sources).sort();
  const inputs = [flags.join(' '), ...files.map((name) => readFileSync(join(sources, name)))];
  await generate(join(compressorFolder, 'src/simd/kernel-binary.js'), inputs, () =>
    compile(sources),
  );
  await embedLibzstd(join(compressorFolder, 'src/zstd'));
}
