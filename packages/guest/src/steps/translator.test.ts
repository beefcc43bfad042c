import { LOAD } from '@mxtlab/workloads';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { VERB } from '../protocol.js';
import { Translator } from './translator.js';

/** Every batch of a program, with `marks` filled as they are made. */
function batchesOf(steps, more = {}, marks = []) {
  const batches = [];
  const stage = {
    ...{ lineBytes: 1024, lineSeconds: 0, enrol: () => 9 },
    nextStep: (iterator) => iterator.next().value,
    mark: (label) => marks.push([label, batches.length]),
  };
  const translator = new Translator(
    stage,
    { name: 'app', steps, ...more },
    steps[Symbol.iterator](),
    0,
  );
  const { batch } = translator;
  while (batches.at(-1)?.at(-1).verb !== VERB.EXIT) {
    translator.fill();
    batches.push(Array.from({ length: batch.count }, (_, at) => batch.actionAt(at)));
  }
  return batches;
}

const content = Int32Array.of(1, 2, 3);

it('asks each load for what a plain memory would hold, across batches and frees', () => {
  const range = { page: fc.nat(600), pages: fc.nat(600) };
  const step = fc.record({
    kind: fc.constantFrom('write', 'read', 'free'),
    ...range,
    content: fc.constant(content),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 6 }), fc.boolean(), (steps, isPreloaded) => {
      const memory = new Map();
      let [loads, wrong] = [0, 0];
      for (const { verb, place, value } of batchesOf(
        steps,
        isPreloaded && { preloaded: content },
      ).flat()) {
        if (verb === VERB.STORE) memory.set(place, value);
        if (verb === VERB.FREE)
          for (let at = 0; at < 4 * value; at++) memory.delete(4 * place + at);
        if (verb === VERB.LOAD)
          [loads, wrong] = [loads + 1, wrong + Number(value !== (memory.get(place) ?? 0))];
      }
      const read = steps
        .filter(({ kind }) => kind === 'read')
        .reduce((sum, { pages }) => sum + 4 * pages, 0);
      expect([loads, wrong]).toEqual([read, 0]);
    }),
    { numRuns: 40 },
  );
});

it('marks a moment only once the guest has done all that comes before it', () => {
  const marks = [];
  const access = {
    kind: 'access',
    count: 1,
    lines: Int32Array.of(5),
    contents: Int32Array.of(LOAD),
    computeSeconds: 0,
  };
  const batches = batchesOf(
    [access, { kind: 'mark', label: 'after' }, { kind: 'run', program: {} }, access],
    {},
    marks,
  );
  expect(marks).toEqual([['after', 1]]);
  expect(batches.map((batch) => batch.map(({ verb }) => verb))).toEqual([
    [VERB.LOAD],
    [VERB.RUN],
    [VERB.LOAD, VERB.EXIT],
  ]);
});

it('refuses a program that loops over nothing', () => {
  function* idle() {
    for (;;) yield { kind: 'read', page: 0, pages: 0 };
  }
  expect(() => batchesOf(idle())).toThrow('it loops over steps that take no time');
});

it('locks each page once, and lets only lazily freed lines that are not written again be zeros', () => {
  const store = { count: 1, lines: Int32Array.of(1), contents: content, computeSeconds: 0 };
  const [actions] = batchesOf([
    { kind: 'write', page: 0, pages: 1, content },
    { kind: 'free', page: 0, pages: 2, lazily: true },
    { kind: 'access', ...store },
    { kind: 'read', page: 0, pages: 2, lock: true },
  ]);
  const { FREE_LAZILY, STORE, LOAD, LOAD_LAZY, LOCK, EXIT } = VERB;
  expect(actions.slice(4).map(({ verb }) => verb)).toEqual([
    ...[FREE_LAZILY, STORE, LOAD_LAZY, LOAD, LOAD_LAZY, LOAD_LAZY, LOCK],
    ...[LOAD, LOAD, LOAD, LOAD, LOCK, EXIT],
  ]);
  expect(() => batchesOf([{ kind: 'access', ...store, weight: 2 }])).toThrow(/has a weight/);
});
