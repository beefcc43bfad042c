import { pagesOf } from '../scale.js';
import { generator, size } from './generator.js';

const SERVICE = { share: 0.1 };
const PAGES_PER_REQUEST = 16;

export const neighbour = generator({
  name: 'neighbour',
  help: 'a small service that answers every 10 ms, beside a process that overwrites its memory with random bytes',
  parameters: { size: size(0.6) },
  processes: ({ size }, context) => [
    {
      name: 'service',
      size: SERVICE,
      background: true,
      phases: [
        { do: 'write', random: 0.2 },
        {
          do: 'repeat',
          times: Infinity,
          phases: [
            { do: 'touch', passes: PAGES_PER_REQUEST / pagesOf(SERVICE, context), random: 0.2 },
            { do: 'sleep', seconds: 0.01 / context.cpuSpeed },
          ],
        },
      ],
    },
    {
      name: 'hostile',
      size: { share: size },
      phases: [{ do: 'write', random: 0.1 }, { do: 'write', random: 1 }, { do: 'read' }],
    },
  ],
});
