export { type BytesAfterStop, bytesAfterStop } from './after-stop.js';
export {
  allSlots,
  definePolicy,
  defineStrategy,
  type Policy,
  policySlots,
  type SlotChoice,
  slots,
} from './policy.js';
export { policies } from './named-policies.js';
export { daemons, placements, strategies } from './strategies.js';
