/** A strategy to start from. */
export interface Starter {
  /** What `my-policy.ts` exports it as. */
  readonly name: string;
  /** The whole of `my-policy.ts`. */
  readonly policy: string;
  /** What its test takes from the test kit, beside `startStrategy`. */
  readonly kit: readonly string[];
  readonly test: string;
}
