import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { errorCode, Refusal } from '../file-error.js';

export const BLOCK_REFERENCES = 2 ** 14;
const BLOCK_BYTES = BLOCK_REFERENCES * 8;

/** A workload has no moment at which it is closed, so its file goes when it does. */
const abandoned = new FinalizationRegistry(closeSync);

export class Block {
  readonly bytes = new Uint8Array(BLOCK_BYTES);
  /** Twice the number of the 256-byte unit, plus 1 for a store. */
  readonly targets = new Int32Array(this.bytes.buffer, 0, BLOCK_REFERENCES);
  /** Instructions run since the reference before. */
  readonly gaps = new Float32Array(this.bytes.buffer, BLOCK_BYTES / 2);
  /** If they are all the same, as in a format that counts none, this stands in for `gaps`. */
  everyGap: number | undefined;
  count = 0;
}

const storedBytes = (everyGap: number | undefined): number =>
  everyGap === undefined ? BLOCK_BYTES : BLOCK_BYTES / 2;

/** They are all the same if they equal themselves moved on by one. */
function isEven({ buffer, byteOffset, byteLength, BYTES_PER_ELEMENT }: Float32Array): boolean {
  const bytes = Buffer.from(buffer, byteOffset, byteLength);
  return bytes.subarray(BYTES_PER_ELEMENT).equals(bytes.subarray(0, -BYTES_PER_ELEMENT));
}

/**
 * A checked trace, at up to 8 bytes a reference. All but its last block lie in a temporary file that has
 * no name, so memory does not grow with the trace and nothing is left behind, however we end.
 */
export class ReferenceLog {
  private readonly last = new Block();
  /** Each spilled block's `everyGap`. */
  private readonly spilled: (number | undefined)[] = [];
  private file?: number;

  get length(): number {
    return this.spilled.length * BLOCK_REFERENCES + this.last.count;
  }

  append(target: number, gap: number): void {
    const { last } = this;
    if (last.count === BLOCK_REFERENCES) this.spill();
    last.targets[last.count] = target;
    last.gaps[last.count++] = gap;
  }

  /** Each block is valid until the next. */
  *blocks(): Generator<Block> {
    const block = new Block();
    block.count = BLOCK_REFERENCES;
    let position = 0;
    for (const everyGap of this.spilled) {
      block.everyGap = everyGap;
      position += readSync(this.file!, block.bytes, 0, storedBytes(everyGap), position);
      yield block;
    }
    yield this.last;
  }

  private spill(): void {
    const { bytes, gaps } = this.last;
    const everyGap = isEven(gaps) ? gaps[0] : undefined;
    try {
      writeFileSync((this.file ??= this.create()), bytes.subarray(0, storedBytes(everyGap)));
    } catch (error) {
      throw new Refusal(
        `cannot write its references to ${tmpdir()} (${errorCode(error)}); ` +
          'set TMPDIR to a folder with room for 8 bytes each',
      );
    }
    this.spilled.push(everyGap);
    this.last.count = 0;
  }

  private create(): number {
    const path = join(tmpdir(), `mxtlab-${randomUUID()}`);
    const file = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    abandoned.register(this, file);
    return file;
  }
}
