import { defineStrategy } from '../policy.js';

/** A scenario that chooses it has no daemon at all, so no engine ever starts it. */
export const idle = defineStrategy({
  slot: 'daemon',
  name: 'idle',
  help: 'stock Linux: nothing happens until memory is short',
  create: () => ({ periodSeconds: Number.MAX_VALUE, tick() {} }),
});
