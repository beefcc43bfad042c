import { fraction, generator, size } from './generator.js';

export const loadThenIterate = generator({
  name: 'load-then-iterate',
  help: 'loads a heap that does not fit, then loops over a part that does',
  parameters: {
    size: size(0.6),
    part: fraction(0.3, 'the share of the heap that is looped over'),
    laps: { default: 20, unit: 'count', min: 1, help: 'how many times that part is rewritten' },
  },
  processes: ({ size, part, laps }) => [
    {
      name: 'app',
      size: { share: size },
      phases: [
        { do: 'write', random: 1 },
        { do: 'repeat', times: laps, phases: [{ do: 'write', to: part, random: 1 }] },
      ],
    },
  ],
});
