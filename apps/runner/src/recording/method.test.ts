import { expect, it } from 'vitest';
import { takeMethod } from './method.js';

it("parts the method from the machine's settings, and lists the methods for a wrong one", () => {
  expect(takeMethod().right).toEqual({ method: 'auto' });
  expect(takeMethod(['Record.method = None', 'machine.lineSize=4KiB']).right).toEqual({
    method: 'none',
    set: ['machine.lineSize=4KiB'],
  });
  expect(takeMethod(['record.method=smaps']).left.message).toContain('auto, referenced, idle');
});
