import { Controller } from '@mxtlab/hw-controller';
import { Kernel } from '@mxtlab/vmm';

const kernel = new Kernel(new Controller({ physicalBytes: 16 * 2 ** 20 }), {
  watermark: () => ({ heldPages: 0 }),
  zeroing: () => ({ backlogPages: 0 }),
  stall: (view) => ({ spin: view.utilization > 0.92 }),
  reclaim: () => undefined,
  wake: { pollSeconds: 0.01 },
});

kernel.spawn((process) => {
  for (let line = 0; line < 12; line++) kernel.reference(process, process.space, line, false);
  console.log(`pages faulted in: ${kernel.view.processes[0].residentPages}`);
  kernel.exit(process);
});
while (!kernel.isDone) kernel.step();
