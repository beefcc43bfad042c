import { assumed } from '../uncertain.js';
import { cxl } from './cxl.js';
import { type Declaration, GiB, MOVE_COSTS, untimed } from './declaration.js';
import { server } from './dram.js';

/** The server with half of its memory swapped for the CXL machine's expander. */
export const tiered: Declaration = {
  name: 'tiered',
  help: '8 GiB of DRAM in front of a compressed tier of 8 GiB shown as 16 GiB, Linux 6.12, NVMe swap',
  codec: cxl.codec,
  at(physicalBytes = 8 * GiB, dramBytes = 8 * GiB) {
    const device = cxl.at(physicalBytes, dramBytes);
    const { reservedBytes, latency, swap } = server.at(physicalBytes, dramBytes);
    return {
      ...device,
      reservedBytes,
      latency: { ...device.latency, dramSeconds: latency.dramSeconds },
      swap,
      kernel: {
        ...device.kernel,
        model: 'linux-6.12',
        migrateSeconds: assumed(MOVE_COSTS.migrateSeconds, [1e-6, 10e-6]),
        revokeSeconds: untimed(MOVE_COSTS.revokeSeconds),
      },
    };
  },
};
