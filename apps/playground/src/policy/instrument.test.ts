import { expect, it } from 'vitest';
import { instrument, TRACKER } from './instrument.js';
import { Tracker } from './tracker.js';

it.each([
  'const f = () => () => ({ a: { b: 1 } }); f()()',
  'function f(){return{a:1}} f()',
  'function f() { return 1, 2 } f()',
  'function f() { if (true) return\n(3) } [f()]',
  'function f(){} class A { get x() { return 2 } m() {} } [f(), new A().x, new A().m()]',
  'let n = 0; a: for (let i = 0; i < 3; i++) for (const j of [1, 2]) { n++; continue a }; n',
  'let n = 0; do n++; while (n < 3); if (n) while (n < 5) n++; else n = 0; n',
  'const { a = { b: 1 } } = {}; ({ ...a, ["c"]: 2, "d": 3, e() { return this.b } }).e()',
  'function* g() { yield { a: 1 }; return 2 // end\n} [...g()]',
  'try { (() => { throw{ a: 1 } })() } catch (thrown) { thrown }',
])('changes neither the value nor the lines of %s', (script) => {
  const { code, literals } = instrument(script);
  const value = new Function(TRACKER, 'code', 'return eval(code)')(new Tracker(literals), code);
  expect(value).toEqual(new Function('code', 'return eval(code)')(script));
  expect(code.split('\n')).toHaveLength(script.split('\n').length);
});
