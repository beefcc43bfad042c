import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { GuestError } from '../guest-error.js';
import { cached, type OnProgress, shortDigest } from './cache.js';
import { fetchPackages, REFRESH, unpackPackage } from './debian.js';
import { runTool } from './host-tools.js';
import { keepModules, MODULES } from './modules.js';

/** In a kernel's folder of the cache, beside its modules. */
export const KERNEL_FILE = 'kernel';

const ZSTD_MAGIC = 0xfd2fb528;

const hasText = (bytes: Buffer, text: string, at = 0): boolean =>
  bytes.toString('latin1', at, at + text.length) === text;

/** What a file is, by its content. */
export function kernelFormatOf(bytes: Buffer): 'package' | 'bzImage' | 'elf' | undefined {
  if (hasText(bytes, '!<arch>\ndebian-binary')) return 'package';
  if (hasText(bytes, '\x7fELF')) return bytes.includes('Linux version ') ? 'elf' : undefined;
  return hasText(bytes, 'HdrS', 0x202) && bytes.length > 0x1000 ? 'bzImage' : undefined;
}

/**
 * An emulated CPU takes seconds to unpack a kernel, so that is done here, once, if the kernel can
 * be started that way. The x86 boot protocol gives the payload's place; its last 4 bytes are its size.
 */
async function keepImage(image: Buffer, canStartBare: boolean, folder: string): Promise<void> {
  const target = join(folder, KERNEL_FILE);
  const start = canStartBare ? (image[0x1f1]! + 1) * 512 + image.readUInt32LE(0x248) : 0;
  if (!canStartBare || image.readUInt32LE(start) !== ZSTD_MAGIC) return writeFile(target, image);
  await writeFile(`${target}.zst`, image.subarray(start, start + image.readUInt32LE(0x24c) - 4));
  await runTool('zstd', ['-d', '--rm', `${target}.zst`]);
}

async function keepPackage(tree: string, folder: string, what: string): Promise<void> {
  const boot = await readdir(join(tree, 'boot')).catch((): string[] => []);
  const read = (prefix: string) => {
    const name = boot.find((each) => each.startsWith(prefix));
    return name === undefined ? undefined : readFile(join(tree, 'boot', name));
  };
  const image = await read('vmlinuz');
  if (!image || kernelFormatOf(image) !== 'bzImage') {
    throw new GuestError(
      `${what}: this package has no x86 kernel in /boot; give a linux-image package`,
    );
  }
  await keepImage(image, (await read('config'))?.includes('CONFIG_PVH=y') ?? false, folder);
  await keepModules(tree, folder);
}

/** Debian 12 has 6.12 beside its own kernel, and Debian 13 as its own. */
async function stockPackage(): Promise<string> {
  for (const name of ['linux-image-6.12-amd64', 'linux-image-amd64']) {
    const needs = await runTool('apt-cache', ['depends', name]).catch(() => '');
    const found = /Depends: (linux-image-6\.12\.\S+)/.exec(needs)?.[1];
    if (found) return found;
  }
  throw new GuestError(
    `apt knows no Linux 6.12, which Debian 12 has in its security archive. ${REFRESH}`,
  );
}

/** A folder keeps only the modules that were wanted when it was made, so its name depends on them. */
const folderName = (kernel: string): string =>
  `linux-${kernel}-${shortDigest(JSON.stringify(MODULES))}`;

/** The cache's folder for `debian`, or for the kernel in a file. */
export async function findKernel(kernel: string, onProgress: OnProgress): Promise<string> {
  if (kernel === 'debian') {
    return cached(folderName('6.12'), async (folder, scratch) => {
      const into = join(scratch, 'tree');
      await fetchPackages([await stockPackage()], {
        what: 'Linux 6.12',
        scratch,
        into,
        onProgress,
      });
      await keepPackage(into, folder, 'Linux 6.12');
    });
  }
  const bytes = await readFile(kernel).catch(({ code }: NodeJS.ErrnoException) => {
    const cause = { ENOENT: 'there is no such file', EISDIR: 'this is a folder' }[code ?? ''];
    throw new GuestError(`${kernel}: guest.kernel cannot be read: ${cause ?? code}`);
  });
  const format = kernelFormatOf(bytes);
  if (format === undefined) {
    throw new GuestError(
      `${kernel}: guest.kernel must be a bzImage, a vmlinux or a Debian package, and this begins as none of them`,
    );
  }
  return cached(folderName(shortDigest(bytes)), async (folder, scratch) => {
    if (format !== 'package') return keepImage(bytes, false, folder);
    onProgress('Unpacking your kernel', 0);
    await unpackPackage(kernel, scratch);
    await keepPackage(scratch, folder, kernel);
  });
}
