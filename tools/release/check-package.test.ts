import { expect, it } from 'vitest';
import { checkSize } from './check-package.js';

it('passes a package only if it is under 10 MB, packed and unpacked', () => {
  const check = (size, unpackedSize) => () => checkSize({ name: 'one', size, unpackedSize });
  expect(check(3e6, 9.99e6)()).toBe('one is 3.00 MB packed and 9.99 MB unpacked');
  expect(check(3e6, 10e6)).toThrow('10.00 MB unpacked, and both must be under');
  expect(check(11e6, 9e6)).toThrow('11.00 MB packed');
  expect(check(3e6, undefined)).toThrow();
});
