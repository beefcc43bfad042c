/** `node inspect` does not follow workers, and the watchdog would take a breakpoint for a hang. */
export const isDebugging = (): boolean =>
  process.features.inspector && process.getBuiltinModule('node:inspector').url() !== undefined;
