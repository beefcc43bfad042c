import { defineStrategy } from '../policy.js';

export const demote = defineStrategy({
  slot: 'placement',
  name: 'demote',
  help: 'stock Linux: demote while there is a frame, write in place, and never promote',
  create: () => ({ demote: () => 'writable' }),
});
