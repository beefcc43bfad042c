import { runScript } from '@mxtlab/guest';
import * as E from 'fp-ts/lib/Either.js';
import { join } from 'node:path';
import { compiled } from '../compiled.js';

/** As the scenario's `machine.kernel` takes them. */
export type KernelCosts = Readonly<Record<'fault' | 'scan' | 'evict', string>>;

const SCRIPT = `
  mount -t cgroup2 none /sys/fs/cgroup
  echo n > /sys/kernel/mm/lru_gen/enabled
  echo 4 > /sys/block/vda/queue/max_sectors_kb
  mkswap /dev/vda > /dev/null && swapon /dev/vda && costs; stty echo`;

/** Times Linux's own work on the paper's CPU, by a program that is none of the cases. */
export async function measureCosts(): Promise<KernelCosts> {
  const printed = await runScript({
    ...{ script: SCRIPT, memoryMiB: 256, disks: [{ bytes: 2 ** 28 }] },
    programs: { costs: compiled(join('mechanisms', 'costs.c')) },
    qemuOptions: ['-icount', 'shift=1,sleep=off'],
    kernelWords: ['page_poison=1', 'transparent_hugepage=never', 'mitigations=off', 'psi=0'],
  });
  const [, fault, scan, evict] = /costs: (\d+) (\d+) (\d+)/.exec(E.toUnion(printed)) ?? [];
  if (!evict) throw new Error(`the guest did not time its kernel:\n${E.toUnion(printed)}`);
  return { fault: `${fault}ns`, scan: `${scan}ns`, evict: `${evict}ns` };
}
