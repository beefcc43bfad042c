/** Why a guest cannot be had or could not go on, in words for the user. */
export class GuestError extends Error {
  override readonly name = 'GuestError';
}

export const messageOf = (thrown: unknown): string =>
  thrown instanceof Error ? thrown.message : String(thrown);

/** The end of what a program printed, for a message. */
export const lastLines = (printed: string, count = 6): string =>
  printed
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== '')
    .slice(-count)
    .join('\n');
