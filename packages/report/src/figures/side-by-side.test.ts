import { simulateAllOrThrow } from '@mxtlab/simulator';
import { expect, it } from 'vitest';
import { renderSideBySide } from './side-by-side.js';

const runs = simulateAllOrThrow({
  machine: { physical: '16MiB' },
  workloads: ['flip'],
  policies: ['none', { name: 'paper', label: '<b>&' }],
});

const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text);
const ticksOf = (svg) =>
  [...svg.matchAll(/<text[^>]*text-anchor="(?:end|middle)"[^>]*>([\d.]+)</g)].map(([, it]) => it);

it('draws a run that died early on the scales of one that went on', () => {
  const [died, lived] = renderSideBySide(runs);
  expect(ticksOf(died).length).toBeGreaterThan(10);
  expect(ticksOf(died)).toEqual(ticksOf(lived));
  expect(ticksOf(renderSideBySide([runs[0]])[0])).not.toEqual(ticksOf(died));
});

it('puts utilization first, and writes two thresholds of one value once', () => {
  const texts = textsOf(renderSideBySide(runs)[1]);
  expect(texts[0]).toMatch(/^\(a\) .*utilization/i);
  expect(texts.filter((text) => text === '0.900')).toHaveLength(1);
});

it('keeps a name as text', () => {
  expect(renderSideBySide(runs)[1]).toContain('&#60;b&#62;&#38;');
});

it('draws nothing for no runs', () => {
  expect(renderSideBySide([])).toEqual([]);
});
