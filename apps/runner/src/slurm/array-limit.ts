import * as E from 'fp-ts/lib/Either.js';
import { spawnSync } from 'node:child_process';
import { badInput, type Failure } from '../failure.js';

/** Slurm's own default for `MaxArraySize`, which is one more than the highest task number. */
const DEFAULT_MAX_ARRAY_SIZE = 1001;

/** What `scontrol show config` prints, or nothing if there is no cluster to ask. */
export const askCluster = (): string =>
  spawnSync('scontrol', ['show', 'config'], { encoding: 'utf8', timeout: 30_000 }).stdout ?? '';

/** Refuses an array that this cluster would reject. With no `config`, it can only warn. */
export function checkArraySize(shards: number, config: string): E.Either<Failure, string[]> {
  const size = /^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1];
  if (size === undefined) {
    const most = DEFAULT_MAX_ARRAY_SIZE - 1;
    const warning =
      `--shards ${shards}: by default Slurm rejects an array of more than ${most} tasks. ` +
      `Give fewer, unless the cluster's MaxArraySize is above ${shards}.`;
    return E.right(shards > most ? [warning] : []);
  }
  const tasks = /^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)/im.exec(config)?.[1];
  const [most, setting] =
    tasks !== undefined && Number(tasks) < Number(size)
      ? [Number(tasks), `max_array_tasks=${tasks}`]
      : [Number(size) - 1, `MaxArraySize=${size}`];
  if (shards <= most) return E.right([]);
  return E.left(
    badInput(
      most < 1
        ? `this cluster takes no job arrays (${setting}); submit "mxtlab compare --shard I/N" as jobs of your own`
        : `--shards ${shards}: this cluster takes an array of at most ${most} tasks (${setting}); give --shards ${most} or fewer`,
    ),
  );
}
