export const scenario = `# yaml-language-server: $schema=./scenario.schema.json
# Run this with: mxtlab compare scenario.yaml
# "mxtlab list" shows every name and parameter.
formatVersion: 1

machine: # Every key is optional. The defaults are the paper's machine.
  physical: 64MiB # The paper has 512MiB. Workloads scale with it, so a small one runs sooner.
  # staticRatio: 2
  # pageClear: through-cache
  # swap: { bandwidth: 100MiB/s }

workloads:
  - fill-incompressible
  - flip
  # - image:app.core # Your own program's memory, from gcore.

policies:
  - paper
  - none
  - ./my-policy.ts # Paths are relative to this file.
  # - name: ./my-policy.ts # A list of values gives a run for each.
  #   stall: { soft: [0.86, 0.88] }
  # - label: tight # Slots left out are the paper's.
  #   watermark: { name: paper, target: 0.88 }

seeds: 3
`;

export const policy = `import { definePolicy, defineStrategy } from 'mxtlab';

// The paper stops every process dead at 0.92. This slows them down on the way there.
const brake = defineStrategy({
  slot: 'stall',
  name: 'brake',
  help: 'slow every process down as memory fills',
  parameters: {
    soft: { default: 0.9, unit: 'utilization', help: 'start braking here' },
    hard: { default: 0.92, unit: 'utilization', help: 'stand still here' },
  },
  ascending: ['soft', 'hard'],
  stopsAll: ({ hard }) => ({ utilization: hard, spinners: false }),
  // Called once a run. The function that it returns is called at each poll.
  create({ soft, hard }) {
    return (view) => {
      if (view.utilization <= soft) return {};
      const speed = Math.max(0, (hard - view.utilization) / (hard - soft));
      return { speed: () => speed };
    };
  },
});

// The slots left out (watermark, zeroing, reclaim, wake) are the paper's.
export default definePolicy({ name: 'my-policy', stall: brake });
`;
