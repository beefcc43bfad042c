// Builds dist/index.html: the page, its script and its worker in one file, which needs no server.
import { build, type Metafile } from 'esbuild';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileKernel } from '../../tools/build/compile-kernel.js';
import { pageScriptForTsup } from '../../tools/build/page-script.js';

const root = fileURLToPath(new URL('../../', import.meta.url));
const here = join(root, 'apps/playground');
const read = (...path: string[]): string => readFileSync(join(...path), 'utf8');

async function bundle(entry: string, constants: Record<string, string> = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [join(here, 'src', entry)],
    tsconfig: join(root, 'tsconfig.json'),
    define: Object.fromEntries(
      Object.entries(constants).map(([name, text]) => [name, JSON.stringify(text)]),
    ),
    plugins: [pageScriptForTsup],
    bundle: true,
    minify: true,
    legalComments: 'none',
    format: 'iife',
    target: 'es2022',
    metafile: true,
    write: false,
  });
  return { text: outputFiles[0]!.text, metafile };
}

function licencesOf(...bundles: Metafile[]): string {
  const inputs = bundles.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = inputs.flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const libraries = [...new Set(folders)].sort().map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (file === undefined) throw new Error(`${folder} has no licence file to publish with it.`);
    return `${folder.replace(/^.*node_modules\//, '')}\n\n${read(root, folder, file)}`;
  });
  const libzstd = read(root, 'packages/compressor/src/zstd/LIBZSTD-LICENSE');
  return [`mxtlab\n\n${read(root, 'LICENSE')}`, `libzstd\n\n${libzstd}`, ...libraries].join('\n\n');
}

/** Nothing may be fetched, by the page or by a policy: a worker made from a blob inherits this. */
const securityPolicy = (script: string): string =>
  [
    "default-src 'none'",
    // The worker evaluates the user's policy, and compiles the codecs' WebAssembly.
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}' 'unsafe-eval'`,
    'worker-src blob:',
    // CodeMirror writes its own style sheet.
    "style-src 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');

await compileKernel(join(root, 'packages/compressor'));
const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env;
const worker = await bundle('worker/main.ts');
const page = await bundle('page/main.ts', {
  WORKER_SOURCE: worker.text,
  REPOSITORY_URL: server && repository ? `${server}/${repository}` : '',
});
// esbuild escapes `</script`. This is the other text that changes how HTML reads a script.
const script = page.text.replaceAll('<!--', '\\x3C!--');
const parts: Record<string, string> = {
  'security policy': `<meta http-equiv="Content-Security-Policy" content="${securityPolicy(script)}" />`,
  style: `<style>${read(here, 'src/page/style.css')}</style>`,
  script: `<script>${script}</script>`,
};
const html = read(here, 'src/page/index.html').replace(
  /<!-- build: (.+?) -->/g,
  (_, name: string) => parts[name]!,
);

mkdirSync(join(here, 'dist'), { recursive: true });
writeFileSync(join(here, 'dist/index.html'), html);
writeFileSync(join(here, 'dist/licences.txt'), licencesOf(page.metafile, worker.metafile));
