import { defineStrategy } from '../policy.js';

export const none = defineStrategy({
  slot: 'stall',
  name: 'none',
  help: 'never slow or stop a process',
  create: () => () => ({}),
});
