import { PAGE_BYTES } from '@mxtlab/hw-controller';
import type { DaemonMemory, DaemonView, KernelView } from '@mxtlab/vmm';
import type { Counters } from './counters.js';

function lacksPressure(name: string): never {
  throw new Error(`it reads ${name}, and the guest's kernel lacks CONFIG_PSI, which keeps that`);
}

/** The guards' view, with what only a daemon sees. */
export function daemonViewOf(
  view: KernelView,
  counters: Counters,
  account: { readonly reclaimedPages: number },
): DaemonView {
  const own: Omit<DaemonView, keyof KernelView> = {
    get pressureSeconds() {
      return counters.hasPressure ? counters.pressureSeconds : lacksPressure('pressureSeconds');
    },
    get ioPressureSeconds() {
      return counters.hasPressure ? counters.ioPressureSeconds : lacksPressure('ioPressureSeconds');
    },
    get refaults() {
      return counters.refaults;
    },
    get poolPages() {
      return counters.poolBytes / PAGE_BYTES;
    },
    get pooledPages() {
      return counters.pooledBytes / PAGE_BYTES;
    },
    get reclaimedPages() {
      return account.reclaimedPages;
    },
  };
  const shared = Object.getOwnPropertyDescriptors(view);
  return Object.freeze(Object.defineProperties(own, shared) as DaemonView);
}

const refused = (call: keyof DaemonMemory) => (): never => {
  throw new Error(
    `it calls memory.${call}, and on the linux engine a daemon can only call memory.reclaim; run it on the model`,
  );
};

/** The kernel chooses the pages, and names none of them. */
export const daemonMemoryOf = (host: Pick<DaemonMemory, 'reclaim' | 'cpuSeconds'>): DaemonMemory =>
  Object.freeze<DaemonMemory>({
    reclaim: (pages) => host.reclaim(pages),
    pageOut: refused('pageOut'),
    demote: refused('demote'),
    promote: refused('promote'),
    compact: refused('compact'),
    scan: refused('scan'),
    sampleEvery: refused('sampleEvery'),
    takeSamples: refused('takeSamples'),
    whereIs: refused('whereIs'),
    addressOf: refused('addressOf'),
    compressedBytes: refused('compressedBytes'),
    samplingSeconds: 0,
    get cpuSeconds() {
      return host.cpuSeconds;
    },
  });
