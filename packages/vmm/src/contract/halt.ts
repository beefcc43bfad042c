/** Thrown out of `Kernel.step` when the machine cannot go on. */
export class Halt extends Error {
  override readonly name = 'Halt';

  constructor(readonly reason: 'exhausted' | 'out-of-memory' | 'livelock') {
    super(`the machine halted: ${reason}`);
  }
}
