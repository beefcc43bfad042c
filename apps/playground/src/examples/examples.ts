import { earlyStall } from './early-stall.js';
import { fromScratch } from './from-scratch.js';
import { betterVictims } from './better-victims.js';
import { throttle } from './throttle.js';

export const examples = {
  'from-scratch': { label: 'The paper’s policy, written out', text: fromScratch },
  'early-stall': { label: 'Stall before it is too late', text: earlyStall },
  throttle: { label: 'Slow programs down gradually', text: throttle },
  'better-victims': { label: 'Choose better pages to evict', text: betterVictims },
} as const;

export type ExampleName = keyof typeof examples;
