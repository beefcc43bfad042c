import { defineStrategy } from '../policy.js';

/** The balloon of Price's compressed RAM service for CXL (2026). */
export const balloon = defineStrategy({
  slot: 'watermark',
  name: 'balloon',
  help: 'hold and clear the share of memory by which the compression ratio falls short of the one that the hardware promises',
  parameters: {
    step: {
      default: 8 * 2 ** 20,
      unit: 'bytes',
      min: 4096,
      help: 'the most by which the memory held changes each time the policy is consulted',
    },
  },
  create({ step }, { machine }) {
    const realPages = (machine.physicalBytes * machine.staticRatio) / machine.pageBytes;
    const stepPages = Math.floor(step / machine.pageBytes);
    let heldPages = 0;
    return (view) => {
      const storedBytes = view.utilization * machine.physicalBytes;
      const achieved = storedBytes > 0 ? (view.usedPages * machine.pageBytes) / storedBytes : 64;
      const wanted = Math.ceil(realPages * Math.max(0, 1 - achieved / machine.staticRatio));
      heldPages += Math.max(-stepPages, Math.min(stepPages, wanted - heldPages));
      return { heldPages, clearHeld: true, wakeKswapd: heldPages > 0 };
    };
  },
});
