import { existsSync, readFileSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { runTool } from './host-tools.js';

/** The modules for each thing that a guest may need. A kernel may have any of them built in. */
export const MODULES = {
  disks: ['virtio_pci', 'virtio_blk'],
  interrupt: ['virtio_console'],
  pools: ['zram', 'lz4'],
  zstd: ['zstd'],
  ext4: ['crc32c_generic', 'ext4'],
  hostFiles: ['9pnet_virtio', '9p', 'overlay'],
} as const;

export type Feature = keyof typeof MODULES;

const MODULE_FILE = /\.ko(\.xz|\.zst)?$/;

const canonical = (name: string): string => name.replaceAll('-', '_');

const dependenciesOf = (module: Buffer): string[] => {
  const at = module.indexOf('\0depends=') + '\0depends='.length;
  const listed = module.includes('\0depends=')
    ? module.toString('latin1', at, module.indexOf(0, at))
    : '';
  return listed.split(',').filter(Boolean).map(canonical);
};

/** Decompresses the modules that a guest may need, and theirs, from a package's tree. */
export async function keepModules(tree: string, into: string): Promise<void> {
  const files = (await readdir(tree, { recursive: true })).filter((it) => MODULE_FILE.test(it));
  const byName = new Map(files.map((it) => [canonical(basename(it).replace(MODULE_FILE, '')), it]));
  const wanted = new Set<string>(Object.values(MODULES).flat());
  for (const name of wanted) {
    const file = byName.get(name);
    if (file === undefined) continue;
    const [packed, target] = [join(tree, file), join(into, `${name}.ko`)];
    if (!file.endsWith('.ko')) await runTool(file.endsWith('.xz') ? 'xz' : 'zstd', ['-d', packed]);
    // Checking a signature and the types for BPF would take a third of each boot.
    await runTool('objcopy', ['--remove-section=.BTF', packed.replace(MODULE_FILE, '.ko'), target]);
    for (const needed of dependenciesOf(readFileSync(target))) wanted.add(needed);
  }
}

/** The modules in `folder` for these features, each after those that it needs. */
export function modulesFor(folder: string, features: readonly Feature[]): Buffer[] {
  const loaded = new Map<string, Buffer>();
  function load(name: string): void {
    const file = join(folder, `${name}.ko`);
    if (loaded.has(name) || !existsSync(file)) return;
    const module = readFileSync(file);
    dependenciesOf(module).forEach(load);
    loaded.set(name, module);
  }
  features.flatMap((feature): readonly string[] => MODULES[feature]).forEach(load);
  return [...loaded.values()];
}
