import { expect, it } from 'vitest';
import { CpuClock } from '../live/cpu-clock.js';
import { readMappings } from '../live/mappings.js';
import { MockSystem } from '../live/mock-system.fixture.js';
import { chooseMethod } from './choose-method.js';
import { Overlaps } from './overlaps.js';
import { pooled } from './pooling.js';
import { nameOf } from './scan.js';
import { UseWindow } from './use-window.js';

const mapping = (firstPage, pages, referenced = 0) => ({
  firstPage,
  referenced,
  pages: Array(pages).fill({ byte: 1 }),
});

function watching(system, mappings, touchSeconds = 0) {
  const process = system.process(100, mappings);
  const options = { ...chooseMethod('referenced', system), touchSeconds, proc: system.proc };
  const window = new UseWindow([process], new CpuClock([process], system.proc), options);
  const look = (cpuTicks, ...now) => (system.process(100, now, cpuTicks), window.look());
  const curves = () => {
    const final = readMappings(`${system.proc}/100/task/100`).mappings;
    const survey = { layouts: new Map([[process.identity, final]]), overlaps: new Overlaps() };
    return pooled([window.curves(survey, new Map(final.map((each, at) => [nameOf(each), at])))]);
  };
  return { look, curves };
}

it('counts the touches of old pages, through mappings that grow and merge', () => {
  const { look, curves } = watching(new MockSystem(), [mapping(10, 10), mapping(25, 5)]);
  look(100, mapping(10, 10, 3), mapping(25, 5, 1));
  look(200, mapping(10, 20, 5 + 7));
  expect(curves().used).toEqual([[0, [4, 3]]]);
});

it('times a look by CPU time, less what the touches cost', () => {
  const { look, curves } = watching(new MockSystem(), [mapping(1, 10)], 0.1);
  look(300, mapping(1, 10, 10));
  expect(curves().looks).toEqual([expect.closeTo(3 - 10 * 0.1, 1)]);
});

it.each([
  ['rd wr', '14'],
  ['rd wr sd', '1'],
])('leaves soft-dirty bits alone: with flags "%s" it writes %s', (flags, written) => {
  const system = new MockSystem({ flags });
  watching(system, [mapping(1, 1)]);
  expect(String(system.read('proc/100/task/100/clear_refs'))).toBe(written);
});
