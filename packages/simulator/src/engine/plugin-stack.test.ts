import { expect, it } from 'vitest';
import { pluginStack } from './plugin-stack.js';

const options = { isCaller: (frame) => frame.includes('caller') };
const thrown = (message, ...frames) => ({
  name: 'TypeError',
  message,
  stack: [`TypeError: ${message}`, ...frames.map((frame) => `    at ${frame}`)].join('\n'),
});
const CALLER = 'caller (/host/engine.js:1:1)';

it.each([
  ['a bare frame', ['/lab/pid.ts:7:3'], '/lab/pid.ts:7:3'],
  [
    'a native function',
    ['JSON.parse (<anonymous>)', 'decide (/lab/pid.ts:7:3)'],
    '/lab/pid.ts:7:3',
  ],
  ["Node's own code", ['open (node:fs:1:2)', '/lab/pid.ts:7:3'], '/lab/pid.ts:7:3'],
  [
    'a package that it uses',
    ['f (/lab/node_modules/x/i.js:1:1)', '/lab/pid.ts:7:3'],
    '/lab/pid.ts:7:3',
  ],
  ['a second file of its own', ['g (/lab/gain.ts:2:9)', '/lab/pid.ts:7:3'], '/lab/gain.ts:2:9'],
  [
    "mxtlab's view",
    ['get (/n/node_modules/@mxtlab/guest/i.js:1:1)', '/lab/pid.ts:7:3'],
    '/lab/pid.ts:7:3',
  ],
  [
    'an installed plug-in',
    ['/node_modules/x/i.js:1:1', '/node_modules/@a/pid/i.js:7:3'],
    '/node_modules/@a/pid/i.js:7:3',
  ],
  ['brackets in a path', ['decide (C:\\My Lab (2)\\pid.ts:7:3)'], 'C:\\My Lab (2)\\pid.ts:7:3'],
])("puts the plug-in's own place first, through %s", (_, frames, place) => {
  const stack = pluginStack(thrown('no', ...frames, CALLER, '/host/main.js:5:5'), options);
  expect(stack.split('\n').slice(0, 2)).toEqual([place, 'TypeError: no']);
  expect(stack).not.toContain('/host/');
});

it('takes no line of the message for a frame', () => {
  const error = thrown('no\n    at /forged.ts:1:1', '/lab/pid.ts:7:3', CALLER);
  expect(pluginStack(error, options)).toMatch(/^\/lab\/pid\.ts:7:3\n/);
});

it.each(['text', undefined, null, { stack: 3 }])('has none for %j', (value) => {
  expect(pluginStack(value, options)).toBeUndefined();
});
