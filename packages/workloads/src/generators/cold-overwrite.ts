import { fraction, generator, size } from './generator.js';

export const coldOverwrite = generator({
  name: 'cold-overwrite',
  help: 'the old part of a heap, which a tier has demoted by then, is overwritten with random bytes',
  parameters: {
    size: size(0.9),
    cold: fraction(0.6, 'the share of the heap that is overwritten, from its start'),
    rate: { default: 2 ** 30, unit: 'bytes/s', min: 4096, help: 'how fast it is overwritten' },
  },
  processes: ({ size, cold, rate }) => [
    {
      name: 'cold-overwrite',
      size: { share: size },
      phases: [
        { do: 'write', random: 0.2 },
        { do: 'write', to: cold, random: 1, bytesPerSecond: rate },
      ],
    },
  ],
});
