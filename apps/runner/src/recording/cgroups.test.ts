import * as E from 'fp-ts/lib/Either.js';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { folder } from '../analysis/command.fixture.js';
import { cgroupFolder, unitFolder } from './cgroups.js';

const mounts = [join(folder, 'cgroup'), join(folder, 'cgroup', 'unified')];
const service = join(mounts[1], 'system.slice', 'db.service');
mkdirSync(service, { recursive: true });
writeFileSync(join(service, 'cgroup.procs'), '');
const answerOf = E.getOrElse(({ message }) => message);

it('finds a cgroup by its folder or by its name', () => {
  const paths = [service, '/system.slice/db.service', 'db'];
  expect(paths.map((path) => answerOf(cgroupFolder(path, mounts)))).toEqual([
    service,
    service,
    expect.stringContaining('--cgroup db: there is no such cgroup'),
  ]);
});

it("asks systemd for a unit's, the system's first and then the user's", () => {
  const script = '#!/bin/sh\n[ "$1 $6" != "--user db" ] || echo /system.slice/db.service\n';
  writeFileSync(join(folder, 'systemctl'), script, { mode: 0o755 });
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('PATH', folder);
  expect(['db', 'web'].map((unit) => answerOf(unitFolder(unit, mounts)))).toEqual([
    service,
    '--unit web: no such unit is running',
  ]);
  vi.stubEnv('PATH', mounts[0]);
  expect(answerOf(unitFolder('db', mounts))).toContain('has no systemctl');
});
