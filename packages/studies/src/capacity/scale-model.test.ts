import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ScaleModel } from './scale-model.js';

const count = (length, from = 0) => Int32Array.from({ length }, (_, at) => from + at);
const oneIn = fc.integer({ min: 2, max: 20 });

const modelOf = (steps, oneIn, { lineBytes = 4096, name = '0', preloaded } = {}) =>
  new ScaleModel(oneIn, lineBytes, name).of({ name: 'job', steps, preloaded });

/** Each line stores its own number, so the model shows where it came from. */
const access = (lines) => ({
  kind: 'access',
  count: lines.length,
  lines,
  contents: lines,
  computeSeconds: 0.5,
});

it('keeps one page in so many, in order and with no gaps, and their content with them', () => {
  const property = fc.property(oneIn, fc.constantFrom(1024, 4096), (oneIn, lineBytes) => {
    const kept = (16 * 20 * 4096) / lineBytes;
    const all = count(kept * oneIn);
    const { steps, preloaded } = modelOf([access(all)], oneIn, { lineBytes, preloaded: all });
    const [step] = steps;
    expect(step.lines.slice(0, step.count).join()).toBe(count(kept).join());
    expect(preloaded.join()).toBe(step.contents.slice(0, kept).join());
  });
  fc.assert(property, { numRuns: 10 });
});

it('keeps the same pages of a sweep or a free as of single references', () => {
  const kind = fc.constantFrom('read', 'free');
  const property = fc.property(
    oneIn,
    kind,
    fc.nat(2 ** 26),
    fc.nat(500),
    (oneIn, kind, page, pages) => {
      const [whole = { pages: 0 }] = modelOf([{ kind, page, pages }], oneIn).steps;
      const [singly] = modelOf([access(count(pages, page))], oneIn).steps;
      expect(count(whole.pages, whole.page).join()).toBe(
        singly?.lines.slice(0, singly.count).join() ?? '',
      );
    },
  );
  fc.assert(property, { numRuns: 100 });
});

it('keeps its share of many small processes, and the same pages of what they share', () => {
  const keptOf = (region) =>
    Array.from({ length: 400 }, (_, name) => {
      const [step] = modelOf([{ kind: 'read', page: 0, pages: 16, region }], 4, { name }).steps;
      return step?.pages ?? 0;
    });
  expect(keptOf().filter(Boolean).length / 400).toBeCloseTo(1 / 4, 1);
  expect(new Set(keptOf({ kind: 'shared', name: 'heap' })).size).toBe(1);
});

it('shortens sleeps, and lets time pass in an endless loop over pages that it left out', () => {
  expect([...modelOf([{ kind: 'sleep', seconds: 2 }], 4).steps]).toEqual([
    { kind: 'sleep', seconds: 0.5 },
  ]);
  const reads = [0, 16].map((page) => ({ kind: 'read', page, pages: 1 }));
  const lost = reads.find((read) => modelOf([read], 4).steps.next().done);
  const endless = { [Symbol.iterator]: () => ({ next: () => ({ value: lost }) }) };
  expect(modelOf(endless, 4).steps.next().value.seconds).toBeGreaterThan(0);
});

it('carries what a step says of its weight, its lock, its laziness and its file', () => {
  const region = { kind: 'file', name: 'data', pages: 64, content: count(1), mapped: true };
  const steps = [
    { ...access(count(64)), weight: 7 },
    { kind: 'read', page: 0, pages: 64, lock: true, region },
    { kind: 'free', page: 0, pages: 64, lazily: true },
  ];
  expect([...modelOf(steps, 2).steps]).toMatchObject([
    { count: 32, weight: 7 },
    { pages: 32, lock: true, region: { pages: 32, mapped: true } },
    { pages: 32, lazily: true },
  ]);
});
