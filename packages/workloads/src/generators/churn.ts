import { generator, size } from './generator.js';

export const churn = generator({
  name: 'churn',
  help: 'short jobs with poorly compressible data come and go beside a resident process',
  parameters: {
    size: size(0.5),
    jobs: {
      default: 8,
      unit: 'count',
      min: 1,
      help: 'how many jobs run one after another in each of three queues',
    },
  },
  processes: ({ size, jobs }) => [
    {
      name: 'resident',
      size: { share: size },
      background: true,
      phases: [
        { do: 'write', random: 0.36 },
        { do: 'repeat', times: Infinity, phases: [{ do: 'touch', hot: 0.2, random: 0.36 }] },
      ],
    },
    ...[0.06, 0.08, 0.1].map((share) => ({
      name: 'job',
      size: { share },
      lives: jobs,
      phases: [{ do: 'write', random: 0.8 } as const, { do: 'read' } as const],
    })),
  ],
});
