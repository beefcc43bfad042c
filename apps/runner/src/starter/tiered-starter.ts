export const scenario = `# yaml-language-server: $schema=./scenario.schema.json
# Run this with: mxtlab compare scenario.yaml
# "mxtlab list" shows every name and parameter.
formatVersion: 1

machine:
  preset: tiered
  installed: 128MiB # Half is DRAM. The preset has 16GiB, and a small one runs sooner.
  # kernel: { migrate: 10us }

workloads:
  - { name: uniform, writes: 0.2, passes: 16 }
  - cold-overwrite

policies:
  - paper
  - cram-2026
  - budget
  - ./my-policy.ts # Paths are relative to this file.

samplePeriod: 5ms
`;

export const policy = `import { definePolicy, defineStrategy } from 'mxtlab';

// cram maps every demoted page read-only. This lets a fixed share of the device be written in place.
const allowance = defineStrategy({
  slot: 'placement',
  name: 'allowance',
  help: 'the pages written most recently stay writable, up to a share of the device',
  parameters: {
    share: { default: 0.05, unit: 'fraction', help: 'what may be writable at once' },
    block: { default: 0.9, unit: 'utilization', help: 'stop demoting and granting here' },
  },
  // Called once a run.
  create({ share, block }, { machine }) {
    const mostPages = (share * machine.physicalBytes) / machine.pageBytes;
    return {
      demote: (view) => (view.utilization < block ? 'read-only' : 'refuse'),
      // A store has trapped. A page that stays becomes writable.
      trap(_, view, tier) {
        if (view.utilization >= block) return 'promote';
        if (tier.writablePages >= mostPages) tier.revokeOldest();
        return 'stay';
      },
    };
  },
});

// The slots left out (watermark, zeroing, reclaim, wake) are the paper's.
export default definePolicy({ name: 'my-policy', placement: allowance, stall: 'none' });
`;
