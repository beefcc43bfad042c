import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { scenarioText } from './scenario-text.js';

it("writes a plug-in's path as seen from the output folder, and keeps a comment a comment", () => {
  const policiesAt = (plugin) => ({ policies: [{ stall: { name: 'mine', plugin } }] });
  const text = scenarioText(policiesAt('./my.ts'), ['a\nb: c'], { from: '/lab', to: '/lab/out' });
  expect(parse(text)).toEqual(policiesAt('../my.ts'));
});
