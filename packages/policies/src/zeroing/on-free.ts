import { defineStrategy } from '../policy.js';

export const onFree = defineStrategy({
  slot: 'zeroing',
  name: 'on-free',
  help: 'clear each page as it is freed, which gives its sectors back at once',
  create: () => () => ({ backlogPages: 0 }),
});
