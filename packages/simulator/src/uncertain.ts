/** An input that nobody has measured. A `calibrated` one was fitted to a figure in the paper. */
export interface Uncertain<A> {
  readonly role: 'assumed' | 'calibrated';
  readonly value: A;
  /** Values that, with `value`, run from one end of what is plausible to the other. */
  readonly range: readonly A[];
}

/** The same shape, in which any number, flag or name may be uncertain. */
export type Declared<A> = [A] extends [object]
  ? { readonly [K in keyof A]-?: Declared<NonNullable<A[K]>> }
  : A | Uncertain<A>;

const withRole =
  (role: Uncertain<unknown>['role']) =>
  <const A>(value: A, range: readonly A[]): Uncertain<A> => ({ role, value, range });

export const assumed = withRole('assumed');
export const calibrated = withRole('calibrated');

export const isUncertain = (input: unknown): input is Uncertain<unknown> =>
  typeof input === 'object' && input !== null && 'role' in input;

function valueOf(input: unknown): unknown {
  if (isUncertain(input)) return input.value;
  if (typeof input !== 'object' || input === null) return input;
  return Object.fromEntries(Object.entries(input).map(([key, inner]) => [key, valueOf(inner)]));
}

/** With each uncertain input at its declared value. */
export const settled = <A>(declared: Declared<A>): A => valueOf(declared) as A;
