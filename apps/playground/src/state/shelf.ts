/** Other pages on the same host share the storage. */
const PREFIX = 'mxtlab-playground:';

export type BrowserStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>;

/** The browser's storage, which may be forbidden or full. What it refuses is kept until the page closes. */
export class Shelf {
  private readonly refused = new Map<string, string>();

  /** Even asking for `localStorage` can throw. */
  constructor(private readonly storage: () => BrowserStorage) {}

  /** Whether something would be lost by a reload. */
  get isLosing(): boolean {
    return this.refused.size > 0;
  }

  keys(): string[] {
    const stored = this.attempt((storage) =>
      Array.from({ length: storage.length }, (_, at) => storage.key(at) ?? ''),
    );
    const ours = (stored ?? []).filter((key) => key.startsWith(PREFIX));
    return [...new Set([...ours.map((key) => key.slice(PREFIX.length)), ...this.refused.keys()])];
  }

  get(key: string): string | undefined {
    return this.refused.get(key) ?? this.attempt((storage) => storage.getItem(PREFIX + key));
  }

  set(key: string, text: string): void {
    this.refused.set(key, text);
    this.attempt((storage) => {
      storage.setItem(PREFIX + key, text);
      this.refused.delete(key);
    });
  }

  remove(key: string): void {
    this.refused.delete(key);
    this.attempt((storage) => storage.removeItem(PREFIX + key));
  }

  private attempt<A>(use: (storage: BrowserStorage) => A | null): A | undefined {
    try {
      return use(this.storage()) ?? undefined;
    } catch {
      return undefined;
    }
  }
}
