import { usualBytesPerSecond } from '../scale.js';
import { generator, size } from './generator.js';

export const flip = generator({
  name: 'flip',
  help: 'a heap that is suddenly encrypted in place, and then read',
  parameters: {
    size: size(0.6),
    speed: {
      default: 2,
      min: 0.01,
      help: 'how fast it encrypts, in multiples of the rate at which fill writes',
    },
  },
  processes: ({ size, speed }, context) => [
    {
      name: 'flip',
      size: { share: size },
      phases: [
        { do: 'write', random: 0.2 },
        { do: 'write', random: 1, bytesPerSecond: speed * usualBytesPerSecond(context) },
        { do: 'read' },
      ],
    },
  ],
});
