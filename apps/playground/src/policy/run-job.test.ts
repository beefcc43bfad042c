import { simulateOrThrow } from '@mxtlab/simulator';
import { describe, expect, it } from 'vitest';
import { examples } from '../examples/examples.js';
import { firstConditions as conditions } from '../experiment/choices.js';
import { scenarioOf } from '../experiment/scenario.js';
import { papersTuning, policyTextOf } from '../experiment/tuning.js';
import { runJob } from './run-job.js';
import { unknownField } from './unknown-field.js';

const run = (policy, clock?) => runJob({ conditions, policy }, clock);

const IMPORT = "import { definePolicy, defineStrategy } from 'mxtlab';\ninterface Gone {\n}\n";
const policy = (body) => `${IMPORT}export default definePolicy({\nname: 'p',\n${body}\n});`;
const stall = (create, more = '') =>
  `${IMPORT}const s = defineStrategy({\nslot: 'stall', name: 's',\n${more}\ncreate() {\n${create}\n}});\n` +
  "export default definePolicy({ name: 'p', stall: s });";
const markedLine = (text) => text.split('\n').findIndex((line) => line.includes('//!')) + 1;

describe('a fault is given with its cause, at its line', () => {
  it.each([
    ['a syntax error', `${IMPORT}let x: = 3 //!`, /Syntax error: Unexpected token$/],
    ['a name declared twice', `${IMPORT}let a;\nlet a; //!`, /already been declared/],
    ['a throw at load', `${IMPORT}function f() {\nthrow new Error('no') //!\n}\nf()`, /loaded: no/],
    ['a thrown string', `${IMPORT}throw 'no' //!\n;`, /loaded: no/],
    ['an import of Node', `${IMPORT}import fs from 'fs' //!\nfs()`, /"fs" cannot be imported/],
    ['a misspelt import', "import { nope } from 'mxtlab';\nnope() //!", /no export named "nope"/],
    ['a throw in create', stall('null.x //!\nreturn 1'), /"s" failed at 0 s.*null/],
    [
      'a throw in a run',
      stall('return (v) => {\nif (v.seconds >= 1) no() //!\nreturn {} }'),
      /at 1(\.\d+)? s.*no is not/,
    ],
    ['a create that gives no function', stall('return 3 //!'), /3 for create/],
    [
      'a bad answer on one path',
      stall('return (v) => {\nif (v.seconds > 1) return { spin: 3 } //!\nreturn {} }'),
      /3 for spin/,
    ],
    [
      'an answer left out',
      stall('const f = () => 1\nreturn () => { //!\nf()\n}'),
      /undefined for its decision/,
    ],
    ['a bare return', stall('return () => {\nreturn //!\n}'), /undefined for its decision/],
    [
      'a speed that is no number',
      stall('return () => ({\nspeed: () => NaN //!\n})'),
      /NaN for speed/,
    ],
    ['no export', `${IMPORT}const a = 1 //!\n`, /exports no policy/],
    ['a forgotten export', `${IMPORT}definePolicy({ //!\nname: 'p' })`, /Put "export default"/],
    ['a forgotten import', '\ndefinePolicy({}) //!', /import { definePolicy } from 'mxtlab'/],
    ['an import of a file', "import halt from './halt.js' //!\nhalt()", /paste that file’s code/],
    ['an export that is no policy', `${IMPORT}export default 5 //!\n;`, /found 5/],
    ['a misspelt slot', policy("stal: 'none' //!"), /did you mean "stall"/],
    ['an unknown strategy', policy("stall: 'nope' //!"), /unknown stall strategy "nope"/],
    [
      'a value out of range',
      policy("stall: { name: 'spin',\nstart: 7 //!\n}"),
      /stall.start: 7 is out/,
    ],
    [
      'a bad parameter',
      stall('', 'parameters: { a: {\ndefault: null //!\n} },'),
      /parameters.a.default/,
    ],
    [
      'a sweep',
      policy("stall: { name: 'spin', start: [0.92, 0.93] }").replace('cy({', 'cy({ //!'),
      /2 policies/,
    ],
  ])('%s', async (_, text, cause) => {
    const { fault } = await run(text);
    expect(fault).toEqual({ message: expect.stringMatching(cause), line: markedLine(text) });
  });
});

describe('a field of the view', () => {
  it('that is misspelt gives a warning at its line, and still a run', async () => {
    const text = stall('return (view) => ({\nspin: view.utilisation > 0.9 //!\n})');
    expect(await run(text)).toMatchObject({
      run: { outcome: 'exhausted' },
      warning: {
        message: expect.stringMatching(/no field "utilisation".*utilization/),
        line: markedLine(text),
      },
    });
  });

  it('that a real run has gives no warning', async () => {
    const listing = stall(
      'return (view) => { throw new Error(`<${Object.getOwnPropertyNames(Object.getPrototypeOf(view))}>`) }',
    );
    const fields = /<(.*)>/.exec((await run(listing)).fault.message)[1].split(',');
    expect(fields).toContain('utilization');
    expect(unknownField(fields.map((field) => `view.${field};`).join(''))).toBeUndefined();
  });
});

describe('an endless loop is stopped at its line', () => {
  const racingClock = () => {
    let seconds = 0;
    return () => (seconds += 0.1);
  };

  it.each([
    ['at load', `${IMPORT}for (;;); //!`],
    ['in a run', stall('return (v) => {\nwhile (v.utilization > 0.5) {} //!\nreturn {} }')],
    ['around a loop that ends', stall('do { //!\nfor (let i = 0; i < 9; i++);\n} while (true)')],
    ['that catches', stall('while (true) { //!\ntry { for (const a of [1, 2, 3]); } catch {} }')],
  ])('%s', async (_, text) => {
    const { fault } = await run(text, racingClock());
    expect(fault).toEqual({
      message: expect.stringMatching(/loop was stopped/),
      line: markedLine(text),
    });
  });

  it('but not one that ends at every call, however long the run takes', async () => {
    const text = stall('return () => { for (let i = 0; i < 600; i++); return {} }');
    expect((await run(text, racingClock())).run.outcome).toBe('exhausted');
  });
});

describe('a run', () => {
  const papers = simulateOrThrow(scenarioOf(conditions, ['paper'])).summary;

  it.each([
    ['no file', undefined],
    ['the untouched sliders', policyTextOf(papersTuning)],
    ['the example that writes it out', examples['from-scratch'].text],
    [
      'a CommonJS file that awaits',
      "await 0;\nmodule.exports = { name: 'p', zeroing: 'on-free' };",
    ],
  ])("is the paper's with %s", async (_, text) => {
    expect((await run(text)).run.summary).toEqual(papers);
  });

  it.each(['watermark', 'zeroing', 'stall'])(
    'first shown does not survive without %s',
    async (off) => {
      const answer = await run(policyTextOf({ ...papersTuning, [off]: false }));
      expect(['exhausted', 'livelock']).toContain(answer.run.outcome);
    },
  );

  it.each(Object.keys(examples))('of the example %s completes with no warning', async (name) => {
    expect(await run(examples[name].text)).toEqual({
      run: expect.objectContaining({ outcome: 'completed', notes: [] }),
    });
  });

  it("with a delay of 50 ms dies under the paper's policy, but not if it stalls earlier", async () => {
    const lower = policyTextOf({ ...papersTuning, start: 0.85, target: 0.88, stallAbove: 0.88 });
    const outcomes = [undefined, lower, examples['early-stall'].text].map(async (policy) => {
      const answer = await runJob({ conditions: { ...conditions, stallDelay: '50ms' }, policy });
      return answer.run.outcome;
    });
    expect(await Promise.all(outcomes)).toEqual(['exhausted', 'completed', 'completed']);
  });

  it('starts with fresh module state', async () => {
    const text = `let runs = 0;\n${stall("if (runs++) throw new Error('again'); return () => ({})")}`;
    expect([await run(text), await run(text)].map(({ fault }) => fault)).toEqual([
      undefined,
      undefined,
    ]);
  });
});
