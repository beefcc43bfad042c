import js from '@eslint/js';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

/** What each package may import: the import direction of docs/development/architecture.md. */
const layers = {
  compressor: {},
  'hw-controller': { values: ['compressor'] },
  vmm: { values: ['hw-controller'] },
  policies: { types: ['vmm'] },
  workloads: { values: ['compressor'] },
  simulator: { values: ['compressor', 'hw-controller', 'vmm', 'policies', 'workloads'] },
  guest: {
    values: ['compressor', 'hw-controller', 'vmm', 'workloads', 'simulator', 'simulator/engine'],
  },
  report: { types: ['simulator'] },
  studies: {
    values: [
      'hw-controller',
      'vmm',
      'policies',
      'workloads',
      'simulator',
      'simulator/engine',
      'report',
    ],
  },
};

const everywhere = [
  {
    regex: '^(fp-ts|io-ts)/(?!lib/.+\\.js$)',
    message: 'This path crashes under ESM: import fp-ts/lib/Name.js.',
  },
  {
    regex: `^(\\.\\./)+(packages/|apps/|(${Object.keys(layers).join('|')})/src/)`,
    message: 'Import another package by its name.',
  },
];

const nodeOnly = {
  regex: `^(node:.*|${builtinModules.join('|')}|@mxtlab/workloads/files)$`,
  message: 'Only the runner, @mxtlab/guest and @mxtlab/workloads/files may use Node.',
};

const direction = ({ values = [], types = [] }) => [
  {
    regex: `^(mxtlab$|@mxtlab/(?!(${[...values, ...types].join('|')})$))`,
    message: 'This import points the wrong way: see docs/development/architecture.md.',
  },
  ...types.map((name) => ({
    regex: `^@mxtlab/${name}$`,
    allowTypeImports: true,
    message: 'Only types may be imported from here.',
  })),
];

const restrict = (...patterns) => ({
  'no-restricted-imports': ['error', { patterns: [...everywhere, ...patterns] }],
});

export default ts.config(
  {
    ignores: [
      '**/dist',
      '.nx',
      '**/assembly',
      '**/kernel-binary.js',
      '**/libzstd-binary.js',
      'mxtlab-out',
      'tools/promises/releases',
    ],
  },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      ...restrict(),
      // Every read of a typed array is `number | undefined`; the inner loops assert the bound.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  Object.entries(layers).map(([name, layer]) => ({
    files: [`packages/${name}/src/**`],
    ignores: ['**/*.test.ts'],
    rules: {
      ...restrict(...direction(layer), nodeOnly),
      'no-restricted-globals': ['error', 'process', 'Buffer'],
    },
  })),
  {
    files: ['apps/playground/src/**'],
    ignores: ['**/*.test.ts'],
    rules: {
      ...restrict(...direction({ values: ['simulator', 'report'] }), nodeOnly),
      'no-restricted-globals': ['error', 'process', 'Buffer'],
    },
  },
  {
    files: ['packages/workloads/src/files/**'],
    ignores: ['**/*.test.ts'],
    rules: { ...restrict(...direction(layers.workloads)), 'no-restricted-globals': 'off' },
  },
  {
    files: ['packages/guest/src/**'],
    ignores: ['**/*.test.ts'],
    rules: { ...restrict(...direction(layers.guest)), 'no-restricted-globals': 'off' },
  },
);
