import { expect, it } from 'vitest';
import { checkArraySize } from './array-limit.js';

const config = (size, scheduler = '(null)') =>
  `MailProg                = /bin/mail\nMaxArraySize            = ${size}\nSchedulerParameters     = ${scheduler}\n`;

it.each([
  [1000, config(1001), /at most 1000 tasks \(MaxArraySize=1001\)/],
  [4000, config(4001, 'max_array_tasks=5000'), /at most 4000 tasks \(MaxArraySize=4001\)/],
  [10, config(1001, 'defer,max_array_tasks=10'), /at most 10 tasks \(max_array_tasks=10\)/],
])('takes %i tasks and no more from a cluster that says so', (most, text, refusal) => {
  expect(checkArraySize(most, text).right).toEqual([]);
  expect(checkArraySize(most + 1, text).left).toEqual({
    exitCode: 2,
    message: expect.stringMatching(refusal),
  });
});

it('says when a cluster has arrays turned off', () => {
  expect(checkArraySize(1, config(0)).left.message).toMatch(/no job arrays/);
});

it("warns past Slurm's default when the cluster's limit is not known", () => {
  expect(checkArraySize(1000, '').right).toEqual([]);
  expect(checkArraySize(1001, '').right).toEqual([expect.stringMatching(/more than 1000 tasks/)]);
});
