export { type GuestOptions, runScenario, runScript } from './engine.js';
export type { GuestScript } from './machine/script.js';

// For a host that plans and spreads runs itself, as the mxtlab command does.
export { prepareGuests, runOnLinux } from './engine.js';
export {
  type ConfinedAccount,
  type ConfinedOptions,
  type ConfinedTrial,
  runConfined,
} from './confined.js';
export type { Limits } from './run/confinement.js';
export { cacheFolder } from './image/cache.js';
