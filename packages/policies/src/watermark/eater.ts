import { defineStrategy } from '../policy.js';
import { freePagesFor } from './equation.js';

/** IBM's driver, as Abali described it on linux-mm on 16 April 2001. */
export const eater = defineStrategy({
  slot: 'watermark',
  name: 'eater',
  help: "as IBM's later driver does, take and clear the pages for which there would be no sectors",
  parameters: {
    release: {
      default: 0.86,
      unit: 'utilization',
      help: 'the utilization below which the pages are given back',
    },
    acquire: {
      default: 0.88,
      unit: 'utilization',
      help: 'the utilization above which pages are taken',
    },
    danger: { default: 0.92, unit: 'utilization', help: 'the utilization to stay under' },
  },
  ascending: ['release', 'acquire', 'danger'],
  create({ release, acquire, danger }) {
    let heldPages = 0;
    return (view) => {
      if (view.utilization > acquire) heldPages = freePagesFor(view, danger);
      else if (view.utilization < release) heldPages = 0;
      return { heldPages, clearHeld: true, wakeKswapd: heldPages > 0 };
    };
  },
});
