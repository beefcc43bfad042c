/** For a `for` loop, which would throw away what the generator returns. That is then in `result`. */
export function returning<A, R>(generator: Generator<A, R>): Iterable<A> & { result?: R } {
  const kept: Iterable<A> & { result?: R } = {
    *[Symbol.iterator]() {
      kept.result = yield* generator;
    },
  };
  return kept;
}
