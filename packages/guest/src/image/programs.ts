import { existsSync } from 'node:fs';
import { copyFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import boardDisk from '../native/board-disk.c';
import board from '../native/board.c';
import driver from '../native/driver.c';
import guestHeader from '../native/guest.h';
import hold from '../native/hold.c';
import job from '../native/job.c';
import orders from '../native/orders.c';
import pressure from '../native/pressure.c';
import processes from '../native/processes.c';
import qemuHeader from '../native/qemu.h';
import steps from '../native/steps.c';
import { protocolFlags } from '../protocol.js';
import { cached, type OnProgress, shortDigest } from './cache.js';
import { fetchPackages } from './debian.js';
import { runTool } from './host-tools.js';

const HEADERS = { 'guest.h': guestHeader, 'qemu.h': qemuHeader };

const PROGRAMS = {
  'board.so': {
    sources: { 'board.c': board, 'board-disk.c': boardDisk },
    // Bound at load, so that a QEMU which lacks a function says so before the guest starts.
    flags: ['-shared', '-fPIC', '-Wl,-z,now', '-lm'],
  },
  driver: {
    sources: {
      'driver.c': driver,
      'hold.c': hold,
      'job.c': job,
      'orders.c': orders,
      'pressure.c': pressure,
      'processes.c': processes,
      'steps.c': steps,
    },
    flags: ['-static', '-s', '-pthread'],
  },
};

/** The cache's folder with `board.so` and `driver`, compiled from this version's sources. */
export const findPrograms = (onProgress: OnProgress): Promise<string> =>
  cached(
    `programs-${shortDigest(JSON.stringify([HEADERS, PROGRAMS, protocolFlags()]))}`,
    async (folder, scratch) => {
      for (const [done, [name, { sources, flags }]] of Object.entries(PROGRAMS).entries()) {
        onProgress('Compiling the driver', done / 2);
        for (const [file, text] of Object.entries({ ...HEADERS, ...sources })) {
          await writeFile(join(scratch, file), text);
        }
        const words = ['-O2', '-Wall', ...protocolFlags(), ...Object.keys(sources), ...flags];
        await runTool('gcc', [...words, '-o', join(folder, name)], scratch);
      }
    },
  );

/** The guest's shell. Installing its package would rebuild the host's own RAM disk. */
export async function findBusybox(onProgress: OnProgress): Promise<string> {
  const folder = await cached('busybox', async (built, scratch) => {
    const into = join(scratch, 'tree');
    await fetchPackages(['busybox-static'], { what: 'BusyBox', scratch, into, onProgress });
    const [moved, usual] = [join(into, 'usr/bin/busybox'), join(into, 'bin/busybox')];
    await copyFile(existsSync(moved) ? moved : usual, join(built, 'busybox'));
  });
  return join(folder, 'busybox');
}
