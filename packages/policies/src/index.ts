export { type BytesAfterStop, bytesAfterStop } from './after-stop.js';
export {
  allSlots,
  definePolicy,
  defineStrategy,
  type Policy,
  type SlotChoice,
  slots,
} from './policy.js';
export { policies } from './named-policies.js';
export { placements, strategies } from './strategies.js';
