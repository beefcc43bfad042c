import { constants, existsSync, readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { GuestError } from '../guest-error.js';
import { cached, type OnProgress, shortDigest } from '../image/cache.js';
import { isAllowed } from '../image/host-tools.js';
import type { Image } from '../image/image.js';
import { type Accelerator, KVM_CPU } from './board.js';
import { bootScript } from './script.js';

/** Emulation boots in less, so a KVM that takes longer is of no use. */
const PATIENCE_SECONDS = 5;

/** Whether a guest boots under it. That is found out once for each boot of the host. */
async function kvmWorks(image: Image, onProgress: OnProgress): Promise<boolean> {
  if (!isAllowed('/dev/kvm', constants.R_OK | constants.W_OK)) return false;
  const hostBoot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8');
  const folder = await cached(
    `kvm-${shortDigest(hostBoot + image.kernelFolder)}`,
    async (built) => {
      onProgress('Trying KVM', 0);
      const printed = await bootScript(image, {
        ...{ script: 'echo booted under KVM', memoryMiB: 128, patienceSeconds: PATIENCE_SECONDS },
        ...{ qemuOptions: KVM_CPU.options, kernelWords: KVM_CPU.words },
      }).catch(() => '');
      await writeFile(
        join(built, printed.includes('booted under KVM') ? 'works' : 'fails'),
        printed,
      );
    },
  );
  return existsSync(join(folder, 'works'));
}

export async function chooseAccelerator(
  image: Image,
  asked: Accelerator | 'auto',
  onProgress: OnProgress = () => {},
): Promise<Accelerator> {
  if (asked === 'emulation') return asked;
  if (await kvmWorks(image, onProgress)) return 'kvm';
  if (asked === 'auto') return 'emulation';
  throw new GuestError(
    'guest.accelerator is kvm, but this user may not open /dev/kvm, or no guest boots under it; use emulation',
  );
}
