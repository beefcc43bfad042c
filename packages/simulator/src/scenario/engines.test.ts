import { expect, it } from 'vitest';
import { planScenario, simulate } from '../simulate.js';

const plan = (scenario) => planScenario(scenario, {});

it("runs each engine in turn, and writes Linux's keys only for Linux", () => {
  const [model, linux] = plan({
    engine: ['model', 'linux'],
    machine: { guest: { mglru: true } },
  }).right;
  expect([model.engine, linux.engine]).toEqual(['model', 'linux']);
  expect([model.strategies.reclaim, linux.strategies.reclaim]).toEqual(['linux-2.2', 'linux-6.12']);
  expect(model.scenario.machine).not.toHaveProperty('guest');
  for (const { scenario, engine, machine, policy } of [model, linux]) {
    expect(plan(scenario).right).toMatchObject([{ scenario, engine, machine, policy }]);
  }
});

it("keeps a command's text as it is, and gives it an hour", () => {
  const text = `./App -x 'a, b' > "$OUT".js`;
  const [{ setup, scenario }] = plan({ engine: 'linux', workload: `command:${text}` }).right;
  expect(setup).toMatchObject({ command: text, timeLimitSeconds: 3600 });
  expect(plan(scenario).right[0].setup.command).toBe(text);
});

it('knows which changed keys a real kernel ignores', () => {
  const machine = {
    physical: '128MiB',
    cpus: 2,
    kernel: { spinnerWake: '1ms' },
    swap: { seek: '1ms' },
  };
  expect(plan({ engine: 'linux', machine }).right[0].setup.unheededKeys).toEqual([
    'cpus',
    'kernel.spinnerWake',
  ]);
});

it.each([
  [{ workload: 'command:./app' }, /the model cannot run a command/],
  [{ engine: ['model', 'linux'], workload: 'command:./app' }, /the model cannot run a command/],
  [{ engine: 'linux', workload: 'command: ' }, /the command is empty/],
  [{ engine: 'linux', workload: { name: 'command:true', size: 1 } }, /unknown key "size"/],
  [
    { engine: 'linux', machine: 'tiered' },
    /cannot run a machine with DRAM in front of a controller/,
  ],
  [
    { engine: 'linux', machine: { preset: 'zram', swap: { codec: 'mxt' } } },
    /swap.codec: Linux has no codec "mxt"/,
  ],
  [
    { machine: { guest: { hugePages: true } } },
    /guest.hugePages: the model has no guest.hugePages/,
  ],
  [{ engine: 'qemu' }, /unknown engine "qemu"/],
])('refuses %j', (scenario, why) => {
  expect(plan(scenario).left.message).toMatch(why);
});

it('lets the model run a scenario that chooses an accelerator for Linux', () => {
  expect(plan({ machine: { guest: { accelerator: 'emulation' } } }).right).toHaveLength(1);
});

it('never simulates in place of Linux', () => {
  expect(simulate({ engine: 'linux' }).left.message).toContain('@mxtlab/guest');
});
