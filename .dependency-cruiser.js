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
      // The kernel's subsystems name one another's types, each reader of files recognises the
      // others' formats, and the report's words and statistics use each other.
      from: { pathNot: '^packages/(vmm|report|workloads/src/files)/' },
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
