import { defineStrategy } from '../policy.js';

export const demote = defineStrategy({
  slot: 'placement',
  name: 'demote',
  help: 'stock Linux: demote while the tier has a free page, let demoted pages be written, and never promote',
  create: () => ({ demote: () => 'writable' }),
});
