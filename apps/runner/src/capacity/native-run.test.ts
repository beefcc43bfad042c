import { expect, it } from 'vitest';
import { runNatively } from './native-run.js';

it("gives a command's status as a shell does, with the end of what it wrote", async () => {
  const failed = await runNatively('seq 2000 >&2; exit 7');
  expect([failed.status, failed.output.length, failed.output.slice(-5)]).toEqual([
    7,
    1000,
    '2000\n',
  ]);
  expect((await runNatively('kill -9 $$')).status).toBe(137);
});
