import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A program for the guest, from a C file under tools/validate. */
export function compiled(source: string): Buffer {
  const folder = mkdtempSync(join(tmpdir(), 'mxtlab-validate-'));
  try {
    const flags = ['-O2', '-Wall', '-Werror', '-static', '-s', '-o', join(folder, 'program')];
    execFileSync('gcc', [...flags, join('tools', 'validate', source)]);
    return readFileSync(join(folder, 'program'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
