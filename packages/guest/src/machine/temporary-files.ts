import { randomUUID } from 'node:crypto';
import { closeSync, ftruncateSync, openSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getSystemErrorName } from 'node:util';
import { GuestError } from '../guest-error.js';

/** `code` is a system error's name or number. */
export function temporaryFolderError(code: string | number = 'unknown'): GuestError {
  const name = typeof code === 'number' ? getSystemErrorName(-code) : code;
  const state = ['ENOSPC', 'EDQUOT'].includes(name) ? 'is full' : `cannot be written (${name})`;
  return new GuestError(
    `the temporary folder ${tmpdir()}, which holds the guest's disks, ${state}; make room, or set TMPDIR`,
  );
}

function inTemporaryFolder<A>(act: () => A): A {
  try {
    return act();
  } catch (thrown) {
    throw temporaryFolderError((thrown as NodeJS.ErrnoException).code);
  }
}

export function writeAll(file: number, bytes: Uint8Array, at = 0): void {
  inTemporaryFolder(() => {
    for (let done = 0; done < bytes.length;) {
      done += writeSync(file, bytes, done, bytes.length - done, at + done);
    }
  });
}

/** Open files with no names, so that nothing is left behind however the process ends. */
export class TemporaryFiles {
  private readonly files: number[] = [];

  /** What `content` does not fill is a hole, which takes no room. */
  create(bytes: number, content?: Uint8Array): number {
    const file = inTemporaryFolder(() => {
      const path = join(tmpdir(), `mxtlab-guest-${randomUUID()}`);
      const opened = this.adopt(openSync(path, 'wx+', 0o600));
      unlinkSync(path);
      ftruncateSync(opened, bytes);
      return opened;
    });
    if (content) writeAll(file, content);
    return file;
  }

  adopt(file: number): number {
    this.files.push(file);
    return file;
  }

  close(): void {
    for (const file of this.files.splice(0)) closeSync(file);
  }
}
