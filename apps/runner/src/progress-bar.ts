const BAR_COLUMNS = 24;

export type ProgressStream = Pick<NodeJS.WriteStream, 'write' | 'isTTY' | 'columns'>;

export const isTerminal = (stream: ProgressStream): boolean =>
  stream.isTTY && process.env.TERM !== 'dumb';

/** Draws over the terminal's current line. */
export function drawBar(stream: ProgressStream, share: number, status: string): void {
  const bar = `[${'#'.repeat(Math.floor(BAR_COLUMNS * share)).padEnd(BAR_COLUMNS, '-')}] ${status}`;
  stream.write(`\r${bar.slice(0, (stream.columns || 80) - 1)}\x1b[K`);
}

export const eraseBar = (stream: ProgressStream): void => void stream.write('\r\x1b[K');

/** How the guest's image is coming on: a bar on a terminal, and elsewhere a line for each part. */
export function showBuilding(stream: ProgressStream = process.stderr) {
  let latest: string | undefined;
  return {
    onProgress(doing: string, share: number): void {
      if (isTerminal(stream)) drawBar(stream, share, doing);
      else if (doing !== latest) stream.write(`${doing}\n`);
      latest = doing;
    },
    stop(): void {
      if (latest !== undefined && isTerminal(stream)) eraseBar(stream);
    },
  };
}

/** On a terminal, how far a run on Linux has got, which can take minutes. Gives the way to stop. */
export function showGuestClock(
  secondsNow: () => number,
  stream: ProgressStream = process.stderr,
): () => void {
  if (!isTerminal(stream)) return () => {};
  const timer = setInterval(() => {
    const seconds = secondsNow();
    stream.write(
      `\r${seconds > 0 ? `${seconds.toFixed(1)} s on the guest's clock` : 'Booting Linux'}\x1b[K`,
    );
  }, 250);
  return () => (clearInterval(timer), eraseBar(stream));
}
