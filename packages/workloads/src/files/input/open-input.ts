import type * as TE from 'fp-ts/lib/TaskEither.js';
import { open } from 'node:fs/promises';
import { type FileError, reading, Refusal } from '../file-error.js';
import { ByteReader, type ByteSource, hasMagic } from './byte-reader.js';
import { gunzip, isZlib, unzlib } from './deflate.js';
import { foreignFormatOf, SIGNATURE_BYTES } from './foreign-formats.js';
import { unxz, XZ_MAGIC } from './xz.js';
import { isZstd, unzstd } from './zstd.js';

const CHUNK_BYTES = 2 ** 20;

/** A file's path, or a stream such as standard input. */
export type Origin = string | { readonly name: string; readonly chunks: AsyncIterable<Uint8Array> };

interface Input {
  /** The content, unpacked. */
  readonly reader: ByteReader;
  /** How much of the stored file has been read, from 0 to 1, if its size is known. */
  readonly share: () => number | undefined;
}

interface InputOptions {
  /** Takes all but gzip, zstd and xz for content, whatever it looks like. */
  readonly literal?: boolean;
  /** Ends the refusal of a file in another tool's format. */
  readonly otherwise?: string;
}

function unpackerOf(head: Uint8Array, literal = false) {
  if (hasMagic(head, '\x1f\x8b\x08')) return gunzip;
  if (hasMagic(head, XZ_MAGIC)) return unxz;
  if (isZstd(head)) return unzstd;
  return !literal && isZlib(head) ? unzlib : undefined;
}

function checkContent(head: Uint8Array, { otherwise = '' }: InputOptions): void {
  const foreign = foreignFormatOf(head);
  if (foreign) throw new Refusal(`this is ${foreign.kind}; ${foreign.advice}${otherwise}`);
  if (unpackerOf(head)) throw new Refusal(`it is compressed twice; unpack it once${otherwise}`);
}

async function openFile(path: string): Promise<ByteSource & { close(): Promise<void> }> {
  const file = await open(path);
  const stats = await file.stat();
  // Files under /proc claim a size of 0.
  const plain = stats.isFile() && stats.size > 0;
  const buffer = new Uint8Array(CHUNK_BYTES);
  let position = 0;
  const next = async (): Promise<IteratorResult<Uint8Array>> => {
    const { bytesRead } = await file.read(buffer, 0, CHUNK_BYTES, plain ? position : null);
    position += bytesRead;
    return { done: bytesRead === 0, value: buffer.subarray(0, bytesRead) };
  };
  return {
    chunks: { next },
    close: () => file.close(),
    ...(plain && { sizeBytes: stats.size, seek: (to: number) => void (position = to) }),
  };
}

function openStream(stream: AsyncIterable<Uint8Array>): ByteSource & { close(): void } {
  const chunks = stream[Symbol.asyncIterator]();
  return { chunks, close: () => void chunks.return?.() };
}

async function unpack<A>(
  stored: ByteReader,
  read: (input: Input) => Promise<A>,
  options: InputOptions,
): Promise<A> {
  const chunks = unpackerOf(await stored.peek(SIGNATURE_BYTES), options.literal)?.(stored);
  try {
    const reader = chunks ? new ByteReader({ chunks }) : stored;
    const head = await reader.peek(SIGNATURE_BYTES);
    if (head.length === 0) throw new Refusal('it is empty');
    if (!options.literal) checkContent(head, options);
    const share = () => stored.sizeBytes && stored.position / stored.sizeBytes;
    const result = await read({ reader, share });
    await reader.drain();
    return result;
  } finally {
    await chunks?.return(undefined);
  }
}

const nameOf = (origin: Origin): string => (typeof origin === 'string' ? origin : origin.name);

/** Runs `read` over the content, whose compression is told from its first bytes. */
export const withInput = <A>(
  origin: Origin,
  read: (input: Input) => Promise<A>,
  options: InputOptions = {},
): TE.TaskEither<FileError, A> =>
  reading(nameOf(origin), async () => {
    const source = typeof origin === 'string' ? await openFile(origin) : openStream(origin.chunks);
    try {
      return await unpack(new ByteReader(source), read, options);
    } finally {
      await source.close();
    }
  });
