import { defineWorkload, LOAD } from '@mxtlab/workloads';
import { expect, it } from 'vitest';
import { simulate } from '../simulate.js';

// By mm/page_alloc.c, 1,024 pages of DRAM have min 64, low 80, high 96 and promo 112.
const machine = { preset: 'tiered', installed: '8MiB', reserved: 0 };
const [HIGH, PROMO] = [96, 112];

/** Fills DRAM one and a half times, and then reads the oldest pages after each of some scans. */
function after(scans, pages, file, store = !file) {
  const workload = defineWorkload({
    name: 'old-pages',
    help: '',
    plan(_, { pool }) {
      const content = pool.add(new Uint8Array(4096).fill(1));
      const region = file && { kind: 'file', name: 'f', pages: 1536, content, ...file };
      const access = (count, stores) => ({
        kind: 'access',
        count,
        lines: Int32Array.from({ length: count }, (_, page) => page),
        contents: new Int32Array(count).fill(stores ? content[0] : LOAD),
        computeSeconds: 0,
        ...(region && { region }),
      });
      const nap = (seconds) => ({ kind: 'sleep', seconds });
      const reads = Array.from({ length: scans }, () => [nap(1), access(pages, false)]);
      const steps = [access(1536, store), nap(0.5), ...reads.flat(), nap(0.1)];
      return { programs: [{ name: 'p', steps: steps.values() }] };
    },
  });
  const policy = { name: 'none', placement: 'numa-balancing' };
  return simulate({ machine, workload, policy }, { audit: true }).right.summary;
}

const freePages = ({ pagesDemoted, pagesPromoted }) => 1024 - 1536 + pagesDemoted - pagesPromoted;

it('lets kswapd stop at high until a promotion is wanted, and at promo from then on', () => {
  expect(freePages(after(1, 0))).toBeLessThanOrEqual(HIGH);
  const refused = after(1, 1);
  expect(refused).toMatchObject({ hintFaults: 1, pagesPromoted: 0 });
  expect(freePages(refused)).toBe(PROMO);
});

it('promotes into that room, and wakes no kswapd for it', () => {
  const summary = after(2, 1);
  expect(summary).toMatchObject({ hintFaults: 2, pagesPromoted: 1 });
  expect(freePages(summary)).toBe(PROMO - 1);
});

it('hints a file only where it is mapped and clean', () => {
  const hints = (mapped, store) => after(1, 4, { mapped }, store).hintFaults;
  expect([hints(true, false), hints(true, true), hints(false, false)]).toEqual([4, 0, 0]);
});
