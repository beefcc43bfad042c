import { url } from 'node:inspector';

/** `node inspect` does not follow workers, and the watchdog would take a breakpoint for a hang. */
export const isDebugging = (): boolean => url() !== undefined;
