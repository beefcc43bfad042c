import type { Starter } from './starter.js';

export const placement: Starter = {
  name: 'allowance',
  policy: `import { definePolicy, defineStrategy } from 'mxtlab';

// A placement strategy decides which pages move from DRAM to the compressed tier (demotion), and
// which may be written there. A write can make a page compress worse, so the cram policies map every
// demoted page read-only. This one lets a fixed share of the tier be written in place.
export const allowance = defineStrategy({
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
      // A process wrote to a read-only page. Promote it to DRAM, or let it stay and be writable.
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
`,
  kit: ['testTier', 'testView'],
  test: `test('takes back one right to write for each that it grants past its share', () => {
  const [placement, tier] = [startStrategy(allowance, { share: 0 }), testTier({ writablePages: 3 })];
  const write = { kind: 'write', waitedSeconds: 1, laterDemotions: 0 } as const;
  assert.equal(placement.trap?.(write, testView(), tier), 'stay');
  assert.equal(tier.writablePages, 2);
});`,
};
