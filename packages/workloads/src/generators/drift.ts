import { fraction, generator, size } from './generator.js';

const PASSES = 6;

export const drift = generator({
  name: 'drift',
  help: 'a heap that compresses a little worse with each rewrite',
  parameters: {
    size: size(0.85),
    from: fraction(0.2, 'the share of random bytes in the first pass'),
    to: fraction(0.45, 'the share of random bytes in the last pass'),
  },
  processes: ({ size, from, to }) => [
    {
      name: 'drift',
      size: { share: size },
      phases: Array.from({ length: PASSES }, (_, pass) => ({
        do: 'write',
        random: (from * (PASSES - 1 - pass) + to * pass) / (PASSES - 1),
      })),
    },
  ],
});
