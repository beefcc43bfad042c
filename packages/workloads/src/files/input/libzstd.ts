import { pipeline, type Transform } from 'node:stream';
import zlib from 'node:zlib';
import { errorCode } from '../file-error.js';

export class DamagedFrame extends Error {}

/** Decodes one whole frame, which comes a block at a time. Checks its length and checksum. */
type FrameDecoder = (blocks: AsyncIterableIterator<Uint8Array>) => AsyncGenerator<Uint8Array>;

/** From Node 22.15 on. */
const { createZstdDecompress } = zlib as {
  createZstdDecompress?: (options: { chunkSize: number }) => Transform;
};

const decodeInNode: FrameDecoder = async function* (blocks) {
  try {
    yield* pipeline(blocks, createZstdDecompress!({ chunkSize: 2 ** 17 }), () => undefined);
  } catch (error) {
    throw errorCode(error)?.startsWith('ZSTD_') ? new DamagedFrame() : error;
  }
};

/**
 * zstddec pulls its input without waiting, and does not look at libzstd's errors. Its output has
 * room for a block, so each step takes one block, unless libzstd has rejected the one before.
 */
const decodeInWasm: FrameDecoder = async function* (blocks) {
  const decoder = new (await import('zstddec/stream')).ZSTDDecoder();
  await decoder.init();
  const waiting: Uint8Array[] = [];
  function* input(): Generator<Uint8Array> {
    while (waiting.length > 0) yield waiting.pop()!;
  }
  const output = decoder.decodeStreaming(input());
  /** The decoder frees its window when its input ends, and throws if the frame had not. */
  const endsWell = (): boolean => {
    try {
      return output.next().done === true;
    } catch {
      return false;
    }
  };
  let whole: boolean;
  try {
    for await (const block of blocks) {
      waiting.push(block);
      const { value } = output.next();
      if (waiting.pop()) throw new DamagedFrame();
      yield value;
    }
  } finally {
    whole = endsWell();
  }
  if (!whole) throw new DamagedFrame();
};

export const decodeFrame = createZstdDecompress ? decodeInNode : decodeInWasm;
