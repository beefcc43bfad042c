import { expect, it } from 'vitest';
import { keepConstants } from './keep-constants.js';
import { fileURLToPath } from 'node:url';
import { relative } from 'node:path';

const part = (path, body) =>
  `// ${relative('.', fileURLToPath(new URL(`../../${path}`, import.meta.url)))}\n${body}\n`;

it('restores const in our modules that have no variable, and nowhere else', () => {
  const parts = (keyword) => [
    part('packages/vmm/src/memory/frame-table.ts', `${keyword} DIRTY = 2;\n  var inner = 1;`),
    part('packages/compressor/src/simd/kernel.ts', 'var loaded;'),
    part('packages/vmm/src/cpu/clock.ts', `${keyword} Clock = class {};`),
    part('packages/vmm/src/cpu/timer.ts', 'var Timer;\nvar init_timer = __esm({});'),
    part('node_modules/other/src/index.ts', 'var hoisted = 1;'),
  ];
  const { code } = keepConstants.renderChunk(parts('var').join(''), { path: 'dist/chunk.js' });
  expect(code).toBe(parts('const').join(''));
});
