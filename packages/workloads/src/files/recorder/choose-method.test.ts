import { describe, expect, it } from 'vitest';
import { MockSystem } from '../live/mock-system.fixture.js';
import { chooseMethod } from './choose-method.js';

const BITMAP = 'sys/kernel/mm/page_idle/bitmap';
const KDAMONDS = 'sys/kernel/mm/damon/admin/kdamonds';
const CONTEXT = `${KDAMONDS}/0/contexts/0`;

function withDamon({ threads = '0', operations = 'vaddr\npaddr\n' } = {}) {
  const system = new MockSystem();
  system.write(`${KDAMONDS}/nr_kdamonds`, threads);
  system.write(`${CONTEXT}/avail_operations`, operations);
  const folders = ['monitoring_attrs/intervals', 'monitoring_attrs/nr_regions', 'targets/0'];
  const patterns = ['sz', 'nr_accesses', 'age'].map((name) => `schemes/0/access_pattern/${name}`);
  for (const folder of [...folders, ...patterns]) system.write(`${CONTEXT}/${folder}/.keep`, '');
  for (const [file, value] of Object.entries({
    '0/start': 8192,
    '0/end': 16384,
    total_bytes: 8192,
  })) {
    system.write(`${CONTEXT}/schemes/0/tried_regions/${file}`, `${value}\n`);
  }
  return system;
}

describe('idle-page tracking', () => {
  it('marks only the frames that it was asked about, and names those that lost the mark', () => {
    const system = new MockSystem();
    system.write(BITMAP, new Uint8Array(1024));
    const { method, locator } = chooseMethod('auto', system);
    const touched = () => [3, 4097, 4098].map((frame) => locator.wasTouched(100, 0, frame));
    expect([method, touched()]).toEqual(['idle', [false, false, false]]);
    locator.begin([100]);
    const words = new BigUint64Array(new Uint8Array(system.read(BITMAP)).buffer);
    expect([words[0], words[64], words.filter(Boolean).length]).toEqual([8n, 6n, 2]);
    words[64] = 4n;
    system.write(BITMAP, new Uint8Array(words.buffer));
    locator.end();
    expect([...touched(), locator.wasTouched(100, 0, 5)]).toEqual([false, true, false, false]);
    locator.close();
  });

  it('is refused by name, and passed over by auto, where frames are hidden or it is missing', () => {
    const hidden = new MockSystem({ pages: [{ byte: 1 }] });
    hidden.write(BITMAP, '');
    expect(() => chooseMethod('idle', hidden)).toThrow('CAP_SYS_ADMIN');
    expect(() => chooseMethod('idle', new MockSystem())).toThrow('no idle-page tracking');
    expect(chooseMethod('auto', hidden).method).toBe('referenced');
  });
});

describe('DAMON', () => {
  it('only counts, names the regions that it reports, and is taken down again', () => {
    const system = withDamon();
    const textOf = (...paths) => paths.map((path) => String(system.read(path)));
    const { locator } = chooseMethod('damon', system);
    locator.begin([100]);
    expect(
      textOf(
        `${KDAMONDS}/0/state`,
        `${CONTEXT}/targets/0/pid_target`,
        `${CONTEXT}/schemes/0/action`,
      ),
    ).toEqual(['on', '100', 'stat']);
    locator.end();
    expect([1, 2, 3, 4].filter((page) => locator.wasTouched(100, 4096 * page, 0))).toEqual([2, 3]);
    expect(locator.wasTouched(101, 8192, 0)).toBe(false);
    locator.close();
    expect(textOf(`${KDAMONDS}/0/state`, `${KDAMONDS}/nr_kdamonds`)).toEqual(['off', '0']);
  });

  it('is never chosen unasked, nor taken from another user', () => {
    const [free, taken] = [withDamon({ threads: '0\n' }), withDamon({ threads: '2\n' })];
    expect(chooseMethod('auto', free).method).toBe('referenced');
    expect(() => chooseMethod('damon', taken)).toThrow('in use by something else');
    expect([free, taken].map((it) => String(it.read(`${KDAMONDS}/nr_kdamonds`)))).toEqual([
      '0\n',
      '2\n',
    ]);
  });

  it('is refused where it cannot watch a process', () => {
    const system = withDamon({ operations: 'paddr\n' });
    expect(() => chooseMethod('damon', system)).toThrow('CONFIG_DAMON_VADDR');
    expect(String(system.read(`${KDAMONDS}/nr_kdamonds`))).toBe('0');
  });
});
