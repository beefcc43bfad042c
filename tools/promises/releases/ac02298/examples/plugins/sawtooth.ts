// sawtooth.ts
import { defineWorkload, PAGE_BYTES, type Step } from 'mxtlab';

export default defineWorkload({
  name: 'sawtooth',
  help: 'fills most of memory and frees it, again and again',
  parameters: { rounds: { default: 3, unit: 'count', min: 1, help: 'how many times' } },
  plan({ rounds }, { realBytes, pool }) {
    const pages = Math.floor((0.7 * realBytes) / PAGE_BYTES);
    const content = pool.mix(0.6); // Lines that are 60% random bytes. pool.add takes real bytes.
    function* steps(): Generator<Step> {
      for (let round = 0; round < rounds; round++) {
        yield { kind: 'write', page: 0, pages, content, bytesPerSecond: 64 * 2 ** 20 };
        yield { kind: 'free', page: 0, pages };
      }
    }
    return { programs: [{ name: 'saw', steps: steps() }] };
  },
});
