export const mechanisms = ['watermark', 'zeroing', 'stall'] as const;

/** In the order that their values must keep. */
export const thresholds = ['start', 'target', 'stallAbove'] as const;
export type Threshold = (typeof thresholds)[number];

/** The paper's policy as the switches and sliders have left it. */
export type Tuning = Readonly<
  Record<(typeof mechanisms)[number], boolean> & Record<Threshold, number>
>;

/** Sectors run out at 0.969, so a higher threshold would never be reached. */
export const THRESHOLD_RANGE = { min: 0.7, max: 0.965, step: 0.005 } as const;

export const papersTuning: Tuning = {
  watermark: true,
  zeroing: true,
  stall: true,
  start: 0.85,
  target: 0.9,
  stallAbove: 0.92,
};

export const isPapers = (tuning: Tuning): boolean =>
  [...mechanisms, ...thresholds].every((key) => tuning[key] === papersTuning[key]);

/** Moves one threshold, which pushes ahead of it any that it would pass. */
export function withThreshold(tuning: Tuning, moved: Threshold, value: number): Tuning {
  const movedAt = thresholds.indexOf(moved);
  const pushed = thresholds.map((name, at) => {
    if (at === movedAt) return [name, value];
    return [name, at < movedAt ? Math.min(tuning[name], value) : Math.max(tuning[name], value)];
  });
  return { ...tuning, ...Object.fromEntries(pushed) };
}

/** The page runs this very text, so that what it saves is what it showed. */
export function policyTextOf(tuning: Tuning): string {
  const { start, target, stallAbove } = tuning;
  const watermark = `{ name: 'paper', start: ${start}, target: ${target} }`;
  const stall = `{ name: 'spin', stop: ${target}, start: ${stallAbove} }`;
  return `import { definePolicy } from 'mxtlab';

export default definePolicy({
  name: 'my-policy',
  watermark: ${tuning.watermark ? watermark : "'fixed'"},
  zeroing: '${tuning.zeroing ? 'on-free' : 'on-allocate'}',
  stall: ${tuning.stall ? stall : "'none'"},
});
`;
}
