import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { GuestError, messageOf } from '../guest-error.js';
import { cached, type OnProgress } from './cache.js';
import { fetchPackages, REFRESH } from './debian.js';
import { runTool } from './host-tools.js';

/** How to start QEMU. */
export interface Qemu {
  readonly program: string;
  readonly options: readonly string[];
  readonly env: Readonly<Record<string, string>>;
}

const PROGRAM = 'usr/bin/qemu-system-x86_64';
const PACKAGE = 'qemu-system-x86';

/** QEMU's package, and those that it needs and the host lacks. */
async function lackingPackages(): Promise<string[]> {
  const words = ['install', '--simulate', '--no-install-recommends', PACKAGE];
  const planned = await runTool('apt-get', words).catch((thrown) => {
    throw new GuestError(`QEMU could not be fetched: ${messageOf(thrown)}\n${REFRESH}`);
  });
  return [
    ...new Set([PACKAGE, ...[...planned.matchAll(/^Inst (\S+)/gm)].map(([, name]) => name!)]),
  ];
}

/** Debian's QEMU: the installed one, or else a copy in the cache. */
export async function findQemu(onProgress: OnProgress): Promise<Qemu> {
  if (existsSync(`/${PROGRAM}`)) return { program: `/${PROGRAM}`, options: [], env: {} };
  const root = await cached('qemu', async (into, scratch) =>
    fetchPackages(await lackingPackages(), { what: 'QEMU', scratch, into, onProgress }),
  );
  const inRoot = (...folders: string[]) => folders.map((folder) => join(root, folder));
  const firmware = ['usr/share/qemu', 'usr/share/seabios'];
  return {
    program: join(root, PROGRAM),
    options: [...inRoot(...firmware), ...firmware.map((it) => `/${it}`)].flatMap((it) => [
      '-L',
      it,
    ]),
    env: {
      LD_LIBRARY_PATH: inRoot('usr/lib/x86_64-linux-gnu', 'lib/x86_64-linux-gnu').join(':'),
      QEMU_MODULE_DIR: join(root, 'usr/lib/x86_64-linux-gnu/qemu'),
    },
  };
}
