// `npm run lint` rejects circles of imports. Which package may import which is in eslint.config.js.
export default {
  forbidden: [
    {
      name: 'circle-of-files',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
    {
      name: 'circle-of-folders',
      severity: 'error',
      scope: 'folder',
      from: { pathNot: '^packages/(vmm|report|workloads)/' },
      to: { circular: true },
    },
  ],
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    includeOnly: '^(apps|packages|tools)/',
    exclude: '/(node_modules|dist|assembly|releases)/|\\.(test|fixture)\\.ts$',
  },
};
