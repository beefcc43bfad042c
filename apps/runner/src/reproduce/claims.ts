import type { Claim } from '@mxtlab/report';

/** What counts as agreement with the paper's figure. */
export interface Tolerance {
  readonly text: string;
  holds(ours: number, paper: number): boolean;
}

export const plusMinus = (reach: number): Tolerance => ({
  text: `±${reach}`,
  holds: (ours, paper) => Math.abs(ours - paper) <= reach,
});

export const percent = (reach: number): Tolerance => ({
  text: `±${reach}%`,
  holds: (ours, paper) => Math.abs(ours / paper - 1) <= reach / 100,
});

export const between = (low: number, high: number): Tolerance => ({
  text: `${low}-${high}`,
  holds: (ours) => ours >= low && ours <= high,
});

/** A figure that the run never reached is a miss. */
export function figure(
  role: Claim['role'],
  quantity: string,
  paper: number,
  ours: number | undefined,
  tolerance: Tolerance,
  decimals = 1,
): Claim {
  const found = ours !== undefined && Number.isFinite(ours);
  const agrees = found && tolerance.holds(ours, paper);
  return {
    quantity,
    paper,
    ours: found ? ours : null,
    role,
    accepted: tolerance.text,
    agrees,
    decimals,
  };
}

/** Something that the paper says in words. */
export const statement = (role: Claim['role'], quantity: string, holds: boolean): Claim => ({
  quantity,
  paper: 'yes',
  ours: holds ? 'yes' : 'no',
  role,
  accepted: 'yes',
  agrees: holds,
});
