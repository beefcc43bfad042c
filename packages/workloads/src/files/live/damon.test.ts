import { expect, it, vi } from 'vitest';
import { Damon } from './damon.js';

const kernel = vi.hoisted(() => ({ isOn: false, busyAnswers: 0, threads: '0' }));

// DAMON's own rules: no command while another is under way, and no removal of a running thread.
vi.mock('node:fs', () => ({
  existsSync: () => true,
  readdirSync: () => [],
  readFileSync: (path) => (path.endsWith('nr_kdamonds') ? kernel.threads : 'vaddr'),
  writeFileSync(path, text) {
    const isCount = path.endsWith('nr_kdamonds');
    if (text === 'off' ? kernel.busyAnswers-- > 0 : isCount && kernel.isOn) {
      throw Object.assign(new Error('busy'), { code: 'EBUSY' });
    }
    if (isCount) kernel.threads = text;
    if (path.endsWith('state')) kernel.isOn = text === 'on';
  },
}));

it('is stopped even when it first answers that it is busy', () => {
  const damon = Damon.open('/sys');
  damon.begin([100]);
  expect(kernel).toMatchObject({ isOn: true, threads: '1' });
  kernel.busyAnswers = 2;
  damon.close();
  expect(kernel).toMatchObject({ isOn: false, threads: '0' });
});
