import type { PolicySlot, Probe } from '@mxtlab/vmm';

/** More would be a name made for each page or process, and would swell every sample. */
const MOST_PROBES = 32;

interface Reading {
  readonly slot: PolicySlot;
  value: number;
}

/** The values that a policy's strategies show of themselves. No misuse of one can fail a run. */
export class Probes {
  private readonly readings = new Map<string, Reading>();
  private readonly faults = new Map<string, string>();

  get isUsed(): boolean {
    return this.readings.size > 0;
  }

  get notes(): string[] {
    return [...this.faults.values()];
  }

  /** A name that another slot has taken gets this slot's in front of it. */
  of(slot: PolicySlot): Probe {
    return (given, ...more: unknown[]) => {
      if (more.length > 0) {
        this.faults.set(
          ` ${String(given)}`,
          `Warning: probe("${String(given)}") takes no value; pass that to the function that it returns.`,
        );
      }
      const owner = this.readings.get(String(given))?.slot ?? slot;
      const name = owner === slot ? String(given) : `${slot}.${given}`;
      if (!this.readings.has(name) && this.readings.size === MOST_PROBES) {
        this.faults.set('', `Warning: only the first ${MOST_PROBES} probes are kept.`);
        return () => {};
      }
      const reading = this.readings.get(name) ?? { slot, value: NaN };
      this.readings.set(name, reading);
      return (shown) => {
        reading.value = typeof shown === 'number' || typeof shown === 'boolean' ? +shown : NaN;
        if (Number.isFinite(reading.value) || this.faults.has(name)) return;
        const what = typeof shown === 'number' ? shown : 'something other than a number';
        this.faults.set(
          name,
          `Warning: the probe "${name}" was shown ${what}, which is not plotted.`,
        );
      };
    };
  }

  /** As a sample has them. */
  read(): Record<string, number> {
    const finite = [...this.readings].filter(([, { value }]) => Number.isFinite(value));
    return Object.fromEntries(finite.map(([name, { value }]) => [name, value]));
  }
}
