import { readFileSync } from 'node:fs';
import { errorCode } from '../file-error.js';
import { isDenied, isGone } from './access-errors.js';

const MOUNT = /^\S+ \S+ (\d+):(\d+) .* - (?:tmpfs|ramfs|hugetlbfs|devtmpfs) /gm;

/** As `smaps` writes a device. */
export const deviceName = (major: number, minor: number): string =>
  [major, minor].map((part) => part.toString(16).padStart(2, '0')).join(':');

/** The same, of a device's number in `stat`. */
export const deviceOf = (number: number): string =>
  deviceName((number >>> 8) & 0xfff, (number & 0xff) | ((number >>> 12) & 0xfff00));

/** The devices of a process's file systems that no disk holds, wherever they are mounted. */
export function inMemoryDevices(processFolder: string): ReadonlySet<string> {
  try {
    const mounts = readFileSync(`${processFolder}/mountinfo`, 'latin1').matchAll(MOUNT);
    return new Set([...mounts].map(([, major, minor]) => deviceName(+major!, +minor!)));
  } catch (error) {
    // That of a process which is ending gives EINVAL.
    if (isGone(error) || isDenied(error) || errorCode(error) === 'EINVAL') return new Set();
    throw error;
  }
}
