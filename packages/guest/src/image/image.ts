import type { OnProgress } from './cache.js';
import { checkHostTools } from './host-tools.js';
import { findKernel } from './kernel.js';
import { findBusybox, findPrograms } from './programs.js';
import { findQemu, type Qemu } from './qemu.js';

/** Where the parts of a guest are. */
export interface Image {
  readonly qemu: Qemu;
  readonly kernelFolder: string;
  readonly programFolder: string;
  readonly busybox: string;
}

/** Fetches and builds whatever the cache lacks. Throws a `GuestError` that says what is missing. */
export async function findImage(kernel: string, onProgress: OnProgress = () => {}): Promise<Image> {
  checkHostTools();
  return {
    kernelFolder: await findKernel(kernel, onProgress),
    qemu: await findQemu(onProgress),
    busybox: await findBusybox(onProgress),
    programFolder: await findPrograms(onProgress),
  };
}
