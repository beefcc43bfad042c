import type * as TE from 'fp-ts/lib/TaskEither.js';
import { type FileError, Refusal } from '../file-error.js';
import { type ByteReader, hasMagic } from '../input/byte-reader.js';
import { isLime } from '../input/lime-signature.js';
import { type Origin, withInput } from '../input/open-input.js';
import { RECORDING_MAGIC } from '../recording/format.js';
import { readElfCore } from './elf-core.js';
import { isElfCore } from './elf-layout.js';
import { readLime } from './lime.js';
import type { Memory } from './memory.js';
import { checkRaw, rawMemory } from './raw.js';

export interface ImageOptions {
  /** `raw` takes the bytes for memory whatever they look like. Default: told from the content. */
  readonly format?: 'auto' | 'raw';
  /** How a refusal tells the user to ask for `raw`, such as `--format raw`. */
  readonly rawOption?: string;
}

async function memoryIn(reader: ByteReader, otherwise: string): Promise<Memory> {
  const head = await reader.peek(64);
  if (isElfCore(head)) return { format: 'elf-core', pieces: readElfCore(reader) };
  if (isLime(head)) return { format: 'lime', pieces: readLime(reader) };
  if (hasMagic(head, RECORDING_MAGIC)) {
    throw new Refusal('this is a recording, not an image; run it as recording:PATH');
  }
  return rawMemory(reader, await checkRaw(reader, otherwise));
}

/** Runs `use` over an image's memory. The format is told from the content. */
export function readImage<A>(
  origin: Origin,
  use: (memory: Memory) => Promise<A>,
  { format, rawOption = 'the format "raw"' }: ImageOptions = {},
): TE.TaskEither<FileError, A> {
  const literal = format === 'raw';
  const otherwise = `. To take its bytes for memory all the same, give ${rawOption}`;
  return withInput(
    origin,
    async ({ reader, share }) =>
      use({ ...(literal ? rawMemory(reader) : await memoryIn(reader, otherwise)), share }),
    { literal, otherwise },
  );
}
