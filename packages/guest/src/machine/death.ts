import { Halt } from '@mxtlab/vmm';
import { GuestError, lastLines } from '../guest-error.js';

/** Why a guest ended of itself, by what its console and QEMU printed. */
export function deathOf(printed: string): Error | undefined {
  const [, panic] = /Kernel panic - not syncing: (.*\S)/.exec(printed) ?? [];
  const [, lacking] = /mxtlab: (this kernel lacks .*\S)/.exec(printed) ?? [];
  const [, symbol] = /undefined symbol: (\w+)/.exec(printed) ?? [];
  if (lacking) return new GuestError(lacking);
  if (symbol) {
    return new GuestError(
      `this QEMU does not export ${symbol}; the linux engine needs Debian's build`,
    );
  }
  if (panic && /deadlocked on memory|Out of memory/.test(panic)) return new Halt('out-of-memory');
  // The driver says why it exits, and the kernel then panics.
  const [beforePanic = ''] = printed.split(/^.*Kernel panic/m);
  if (panic?.startsWith('Attempted to kill init')) {
    return new GuestError(`the guest's driver ended: ${lastLines(beforePanic, 2)}`);
  }
  if (panic) return new GuestError(`the guest's kernel panicked: ${panic}`);
  if (/reboot: Power down/.test(printed) || printed.trim() === '') return undefined;
  return new GuestError(`QEMU ended: ${lastLines(printed)}`);
}
