import type { KernelView, ProcessView } from '@mxtlab/vmm';

interface Account {
  chargedBytes: number;
  residentPages: number;
  cpuSeconds: number;
  bytesPerSecond: number;
}

/**
 * How fast each process makes sectors grow while it runs. The mean is over its own latest CPU time,
 * so a process keeps its blame while it is held, and loses it by running without growth.
 */
export class GrowthRates {
  private readonly accounts = new WeakMap<ProcessView, Account>();

  constructor(private readonly memoryCpuSeconds: number) {}

  update(view: KernelView): void {
    for (const process of view.processes) {
      const { chargedBytes, residentPages, cpuSeconds } = process;
      let account = this.accounts.get(process);
      if (!account) {
        account = { chargedBytes: 0, residentPages: 0, cpuSeconds: 0, bytesPerSecond: 0 };
        this.accounts.set(process, account);
      }
      const ranSeconds = cpuSeconds - account.cpuSeconds;
      if (!(ranSeconds > 0)) continue;
      // New pages count too, since it may be others who push their lines out of the L3.
      const addedBytes = (residentPages - account.residentPages) * view.machine.pageBytes;
      const latest = Math.max(0, chargedBytes - account.chargedBytes, addedBytes) / ranSeconds;
      const kept = Math.exp(-ranSeconds / this.memoryCpuSeconds);
      account.bytesPerSecond = kept * account.bytesPerSecond + (1 - kept) * latest;
      account.chargedBytes = chargedBytes;
      account.residentPages = residentPages;
      account.cpuSeconds = cpuSeconds;
    }
  }

  bytesPerSecond(process: ProcessView): number {
    return this.accounts.get(process)?.bytesPerSecond ?? 0;
  }
}
