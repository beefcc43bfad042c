import { LAYOUT } from '../protocol.js';

/** What the board says when it has stopped the guest. native/board.c writes it. */
export interface Message {
  /** One of `SIGNAL`. */
  readonly signal: number;
  readonly argument: number;
  /** On the guest's clock, since the power came on. */
  readonly nanoseconds: number;
  /** Asked of the disk, and not yet delivered. */
  readonly incomingBytes: number;
  /** Asked of the disk so far, swap apart. */
  readonly fileBytesRead: number;
  /** The pages of RAM that were written since the last look, in order. */
  readonly pages: Uint32Array;
  /** Those that the disk read meanwhile. */
  readonly readPages: Uint32Array;
}

/** When, on the guest's clock, to stop it again and to interrupt the driver. Default: as before. */
export interface Reply {
  readonly lookAt?: number;
  readonly interruptAt?: number;
}

const HEADER_BYTES = 32;

/** The message that these bytes make, or `undefined` while more are to come. */
export function readMessage(bytes: Buffer): Message | undefined {
  if (bytes.length < HEADER_BYTES) return undefined;
  const count = bytes.readUInt32LE(28);
  if (bytes.length < HEADER_BYTES + 4 * count) return undefined;
  const pages = new Uint32Array(count);
  bytes.copy(new Uint8Array(pages.buffer), 0, HEADER_BYTES);
  const firstWritten = pages.findLastIndex((page) => page >= LAYOUT.READ_MARK) + 1;
  return {
    nanoseconds: Number(bytes.readBigInt64LE(0)),
    incomingBytes: Number(bytes.readBigInt64LE(8)),
    fileBytesRead: Number(bytes.readBigInt64LE(16)),
    signal: bytes[24]!,
    argument: bytes.readUIntLE(25, 3),
    pages: pages.subarray(firstWritten),
    readPages: pages.subarray(0, firstWritten).map((page) => page - LAYOUT.READ_MARK),
  };
}

export const writeReply = ({ lookAt = -1, interruptAt = -1 }: Reply): Uint8Array =>
  new Uint8Array(
    BigInt64Array.of(BigInt(Math.ceil(lookAt)), BigInt(Math.ceil(interruptAt))).buffer,
  );
