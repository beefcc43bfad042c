export const betterVictims = `import { definePolicy } from 'mxtlab';

// A policy can also be put together from built-in
// strategies. The "reclaim" slot chooses which pages to
// evict. Try 'least-compressible' or 'guarded' here too.
export default definePolicy({
  name: 'better-victims',
  reclaim: 'scan-resistant',
});
`;
