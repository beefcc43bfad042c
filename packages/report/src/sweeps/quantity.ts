const UNITS: Readonly<Record<string, number>> = {
  ...{ '': 1, '%': 0.01, ns: 1e-9, us: 1e-6, ms: 1e-3, s: 1, min: 60, h: 3600, d: 86400 },
  ...{ B: 1, KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30, TiB: 2 ** 40 },
};

/** A value as a result's scenario writes it, in base units. NaN if it is no quantity. */
export function numberIn(written: string): number {
  const [, digits, unit = ''] =
    /^(-?[\d.]+(?:e[-+]?\d+)?)([a-zA-Z%]*)(?:\/s)?$/.exec(written) ?? [];
  return Object.hasOwn(UNITS, unit) ? Number(digits) * UNITS[unit]! : NaN;
}

/** Quantities from the least up, and anything else in the order given. */
export function inOrder(values: readonly string[]): string[] {
  const all = [...new Set(values)];
  return all.some((it) => Number.isNaN(numberIn(it)))
    ? all
    : all.sort((a, b) => numberIn(a) - numberIn(b));
}
