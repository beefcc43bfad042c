import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PageSampler } from './sample-pages.js';

const count = (length, from = 0) => Int32Array.from({ length }, (_, at) => from + at);
const oneIn = fc.integer({ min: 2, max: 40 });
const lineBytes = fc.constantFrom(1024, 4096);

/** Each line stores its own number, so the model shows where it came from. */
const access = (lines) => ({
  kind: 'access',
  count: lines.length,
  lines,
  contents: lines,
  computeSeconds: 0.5,
});

it('keeps one page in so many, in order and with no gaps, and their content with them', () => {
  const property = fc.property(oneIn, lineBytes, (oneIn, lineBytes) => {
    const sampler = new PageSampler(oneIn, lineBytes);
    const kept = (16 * 20 * 4096) / lineBytes;
    const [step] = sampler.steps([access(count(kept * oneIn))]);
    expect(step.lines.slice(0, step.count).join()).toBe(count(kept).join());
    expect(sampler.content(count(kept * oneIn)).join()).toBe(step.contents.slice(0, kept).join());
  });
  fc.assert(property, { numRuns: 20 });
});

it('keeps the same pages of a sweep or a free as of single references', () => {
  const kind = fc.constantFrom('read', 'free');
  const property = fc.property(
    oneIn,
    kind,
    fc.nat(2 ** 26),
    fc.nat(900),
    (oneIn, kind, page, pages) => {
      const sampler = new PageSampler(oneIn, 4096);
      const [whole = { pages: 0 }] = sampler.steps([{ kind, page, pages }]);
      const [singly] = sampler.steps([access(count(pages, page))]);
      expect(count(whole.pages, whole.page).join()).toBe(
        singly?.lines.slice(0, singly.count).join() ?? '',
      );
    },
  );
  fc.assert(property, { numRuns: 200 });
});

it('shortens sleeps, and lets time pass in an endless loop over pages that it left out', () => {
  const sampler = new PageSampler(4, 4096);
  expect([...sampler.steps([{ kind: 'sleep', seconds: 2 }])]).toEqual([
    { kind: 'sleep', seconds: 0.5 },
  ]);
  const reads = [0, 16].map((page) => ({ kind: 'read', page, pages: 1 }));
  const lost = reads.find((read) => sampler.steps([read]).next().done);
  const endless = { [Symbol.iterator]: () => ({ next: () => ({ value: lost }) }) };
  expect(sampler.steps(endless).next().value.seconds).toBeGreaterThan(0);
});
