import { readdirSync, readFileSync } from 'node:fs';
import { errorCode } from '../file-error.js';
import { isGone } from './access-errors.js';
import { type LiveProcess, type ProcessGroup, statusOf } from './process-tree.js';

/** Nothing for a cgroup that has been removed, or for a threaded one, whose parent lists its processes. */
function ifThere<A>(read: () => A): A | undefined {
  try {
    return read();
  } catch (error) {
    if (isGone(error) || /^(ENODEV|ENOTSUP|EOPNOTSUPP)$/.test(errorCode(error) ?? '')) return;
    throw error;
  }
}

function pidsIn(folder: string): number[] {
  const own = ifThere(() => readFileSync(`${folder}/cgroup.procs`, 'latin1')) ?? '';
  const below = ifThere(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return [
    ...own.split('\n').map(Number).filter(Boolean),
    ...below.filter((it) => it.isDirectory()).flatMap(({ name }) => pidsIn(`${folder}/${name}`)),
  ];
}

/** The processes of a cgroup and of those below it, less the recorder. */
export class Cgroup implements ProcessGroup {
  private readonly holdsRecorder: boolean;

  constructor(
    private readonly folder: string,
    private readonly proc: string,
  ) {
    this.holdsRecorder = pidsIn(folder).includes(process.pid);
  }

  list(): LiveProcess[] {
    const pids = [...new Set(pidsIn(this.folder))].filter((pid) => pid !== process.pid);
    return pids.flatMap((pid) => statusOf(pid, this.proc));
  }

  cpuSeconds(): number | undefined {
    if (this.holdsRecorder) return undefined;
    const text = ifThere(() => readFileSync(`${this.folder}/cpu.stat`, 'latin1'));
    const [, microseconds] = /^usage_usec (\d+)/m.exec(text ?? '') ?? [];
    return microseconds === undefined ? undefined : Number(microseconds) / 1e6;
  }
}
