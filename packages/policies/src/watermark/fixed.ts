import { defineStrategy } from '../policy.js';

export const fixed = defineStrategy({
  slot: 'watermark',
  name: 'fixed',
  help: 'stock Linux: hold no pages, whatever the utilization',
  create: () => () => ({ heldPages: 0 }),
});
