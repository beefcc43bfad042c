import { scaledSeconds } from '../scale.js';
import { fraction, generator, size } from './generator.js';

export const idleNeighbour = generator({
  name: 'idle-neighbour',
  help: 'random references to a heap that fits only once a smaller, idle process is paged out',
  parameters: {
    size: size(0.34),
    idle: fraction(0.15, "the idle process's size, as a share of real memory"),
  },
  processes: ({ size, idle }, context) => [
    {
      name: 'idle',
      size: { share: idle },
      background: true,
      phases: [
        { do: 'write', random: 1 },
        { do: 'repeat', times: Infinity, phases: [{ do: 'sleep', seconds: 86_400 }] },
      ],
    },
    {
      name: 'busy',
      size: { share: size },
      startSeconds: scaledSeconds(8, context),
      phases: [
        { do: 'write', random: 1 },
        { do: 'touch', passes: 5, random: 1 },
      ],
    },
  ],
});
