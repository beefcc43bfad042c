import { errorCode, Refusal } from '../file-error.js';

export const PERMISSION_ADVICE =
  "permission denied: reading a process's memory takes the right to trace it. Run as its owner " +
  'or as root; a set-user-ID program needs root. If kernel.yama.ptrace_scope is 1, only a ' +
  'descendant can be read. A container needs CAP_SYS_PTRACE';

export function requireLinux(): void {
  if (process.platform !== 'linux') throw new Refusal('only Linux lets a live process be read');
}

export const isGone = (error: unknown): boolean => /^(ENOENT|ESRCH)$/.test(errorCode(error) ?? '');
export const isDenied = (error: unknown): boolean =>
  /^(EACCES|EPERM)$/.test(errorCode(error) ?? '');

/** Nothing if what `read` wants has gone, or may not be read. */
export function ifReadable<A>(read: () => A): A | undefined {
  try {
    return read();
  } catch (error) {
    if (isGone(error) || isDenied(error)) return undefined;
    throw error;
  }
}
