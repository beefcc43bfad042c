export function show(value: unknown): string {
  if (value instanceof Promise) return 'a promise';
  if (typeof value === 'object' && value !== null) return 'an object';
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

/** A plug-in gave what it may not. It threw nothing, so there is no stack of its own to show. */
export class InvalidAnswer extends Error {}

/** Rejects something that a plug-in gave. TypeScript files are loaded without a type check. */
export function reject(name: string, value: unknown, wanted: string): never {
  throw new InvalidAnswer(`it gave ${show(value)} for ${name}; expected ${wanted}`);
}

export function expectNumber(name: string, value: unknown, min: number, max: number): void {
  if (typeof value === 'number' && value >= min && value <= max) return;
  const range = max >= Number.MAX_VALUE ? `of ${min} or more` : `from ${min} to ${max}`;
  reject(name, value, min <= -Number.MAX_VALUE ? 'a finite number' : `a number ${range}`);
}

export function expectWhole(name: string, value: unknown, max: number): void {
  if (Number.isInteger(value) && (value as number) >= 0 && (value as number) <= max) return;
  reject(name, value, `a whole number from 0 to ${max}`);
}

export function expectFlag(name: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'boolean') reject(name, value, 'true or false');
}

/** A misspelt key would otherwise be a request that is silently ignored. */
export function expectKeys(name: string, value: unknown, keys: readonly string[]): void {
  if (typeof value !== 'object' || value === null || value instanceof Promise) {
    reject(name, value, `an object with ${keys.join(', ')}`);
  }
  for (const key in value) {
    if (key !== keys[0] && !keys.includes(key))
      reject(`a key of ${name}`, key, `one of ${keys.join(', ')}`);
  }
}
