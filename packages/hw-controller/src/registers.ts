/** The controller's instrumentation registers, which count sectors. */
export class Registers {
  /** Sectors Used Register. */
  sur = 0;
  /** The most that SUR has ever held. */
  peak = 0;
  /** `onInterrupt` is called each time SUR rises past this. */
  sutlr = 2 ** 30;
  /** `onNmi` is called each time SUR rises past this. */
  suthr = 2 ** 30;
  onInterrupt?: () => void;
  onNmi?: () => void;
  /** For an observer, and no part of the hardware: `onWatch` is called at any rise above this. */
  watchedSectors? = 2 ** 30;
  onWatch?: () => void;
}

export function setSur(registers: Registers, sectors: number): void {
  const before = registers.sur;
  registers.sur = sectors;
  if (sectors <= before) return;
  if (sectors > registers.peak) registers.peak = sectors;
  if (sectors > registers.watchedSectors!) registers.onWatch?.();
  if (sectors > registers.sutlr && before <= registers.sutlr) registers.onInterrupt?.();
  if (sectors > registers.suthr && before <= registers.suthr) registers.onNmi?.();
}
