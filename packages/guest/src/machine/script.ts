import { GuestError } from '../guest-error.js';
import type { Image } from '../image/image.js';
import type { Feature } from '../image/modules.js';
import { FD } from '../protocol.js';
import { descriptorPath, startQemu } from './qemu-process.js';
import { TemporaryFiles } from './temporary-files.js';

/** A plain guest, with no controller, policy or paced disk: for experiments on the kernel alone. */
export interface GuestScript {
  /** Run by BusyBox's shell, as the guest's first process. The guest powers off after it. */
  readonly script: string;
  readonly memoryMiB: number;
  /** Statically linked programs for the guest's `/bin`, by name. */
  readonly programs?: Readonly<Record<string, Uint8Array>>;
  /** `/dev/vda` and on. What `content` does not fill is zeros, and writes are thrown away. */
  readonly disks?: readonly { readonly bytes: number; readonly content?: Uint8Array }[];
  /** The modules to load beyond the disks': zram and lz4 for `pools`. */
  readonly features?: readonly Extract<Feature, 'pools' | 'ext4'>[];
  readonly kernelWords?: readonly string[];
  /** More options for QEMU, such as those of NUMA nodes. The CPU is emulated by default. */
  readonly qemuOptions?: readonly string[];
  /** On the host's clock. Default: 900. */
  readonly patienceSeconds?: number;
}

/** Boots a guest on the script, and gives what its console printed. */
export async function bootScript(image: Image, guest: GuestScript): Promise<string> {
  const { script, programs = {}, disks = [], features = [], kernelWords = [] } = guest;
  const { memoryMiB, qemuOptions = [], patienceSeconds = 900 } = guest;
  const files = new TemporaryFiles();
  let timer: NodeJS.Timeout | undefined;
  try {
    const drives = disks.flatMap((_, at) => [
      '-drive',
      `file=${descriptorPath(FD.LINK + at)},format=raw,if=virtio,cache=unsafe`,
    ]);
    const { child, ended } = startQemu(
      image,
      {
        ...{ script, programs, kernelWords, features: ['disks', ...features] },
        options: ['-m', String(memoryMiB), ...drives, ...qemuOptions],
        descriptors: disks.map(({ bytes, content }) => files.create(bytes, content)),
      },
      files,
    );
    timer = setTimeout(() => child.kill('SIGKILL'), 1000 * patienceSeconds);
    const printed = await ended;
    if (child.killed) throw new GuestError(`the guest did not end within ${patienceSeconds} s`);
    return printed;
  } finally {
    clearTimeout(timer);
    files.close();
  }
}
