import { constants } from 'node:os';

/** Has `lastWords` said at Ctrl-C or kill, and returns the way to undo that. */
export function onInterruption(lastWords: () => void): () => void {
  const signals = ['SIGINT', 'SIGTERM'] as const;
  function leave(signal: NodeJS.Signals): void {
    lastWords();
    process.exit(128 + constants.signals[signal]);
  }
  signals.forEach((signal) => process.on(signal, leave));
  return () => signals.forEach((signal) => process.off(signal, leave));
}
