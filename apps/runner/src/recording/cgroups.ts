import * as E from 'fp-ts/lib/Either.js';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { badInput, type Failure } from '../failure.js';

/** Where version 2 is mounted, alone or beside version 1, and then systemd's own tree in version 1. */
const MOUNTS = ['/sys/fs/cgroup', '/sys/fs/cgroup/unified', '/sys/fs/cgroup/systemd'];

const isCgroup = (folder: string): boolean => existsSync(join(folder, 'cgroup.procs'));

/** `path` is a cgroup's folder, or its name as in `/proc/PID/cgroup`. */
export function cgroupFolder(path: string, mounts = MOUNTS): E.Either<Failure, string> {
  const folder = [resolve(path), ...mounts.map((mount) => join(mount, path))].find(isCgroup);
  if (folder && path !== '') return E.right(folder);
  const example = join(mounts[0]!, 'system.slice/redis.service');
  return E.left(
    badInput(`--cgroup ${path}: there is no such cgroup; give a folder such as ${example}`),
  );
}

/** The cgroup of a unit of the system's, or else of this user's. */
export function unitFolder(unit: string, mounts = MOUNTS): E.Either<Failure, string> {
  const answers = ['--system', '--user'].map((manager) =>
    spawnSync('systemctl', [manager, 'show', '--property=ControlGroup', '--value', '--', unit], {
      encoding: 'utf8',
    }),
  );
  const path = answers.map(({ stdout }) => stdout?.trim()).find(Boolean);
  const folder = path && mounts.map((mount) => join(mount, path)).find(isCgroup);
  if (folder) return E.right(folder);
  const { error, status, stderr } = answers[0]!;
  const cause = error
    ? 'this machine has no systemctl; give --cgroup'
    : status !== 0
      ? `systemctl says: ${stderr.split('\n')[0]}`
      : path
        ? `its cgroup ${path} is not under ${mounts[0]}; give --cgroup`
        : 'no such unit is running';
  return E.left(badInput(`--unit ${unit}: ${cause}`));
}
