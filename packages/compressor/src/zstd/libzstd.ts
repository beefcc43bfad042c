import { maxLineBytes } from '../line-size.js';
import { libzstdBase64 } from './libzstd-binary.js';

/** zstd.h's `*_usingDict`. With no dictionary, they are the plain calls on a context that is kept. */
type Coder = (
  context: number,
  target: number,
  capacityBytes: number,
  source: number,
  sourceBytes: number,
  dictionary: 0,
  dictionaryBytes: 0,
  level?: number,
) => number;

/** The binary's names are minified, so package.json pins its version. */
interface MinifiedExports {
  readonly f: WebAssembly.Memory;
  g(): void;
  j(): number;
  readonly l: Coder;
  n(): number;
  readonly q: Coder;
  s(bytes: number): number;
}

export interface Libzstd {
  readonly line: Uint8Array;
  readonly frame: Uint8Array;
  /** Codes `line` into `frame`, and returns the bytes used. */
  compress(lineBytes: number, level: number): number;
  /** Decodes `frame` into `line`, and returns the bytes made, or a negative number. */
  decompress(frameBytes: number, lineBytes: number): number;
}

/** Well above `ZSTD_compressBound` of the longest line. */
const FRAME_BYTES = 2 * maxLineBytes;

function exportsOfBinary(): MinifiedExports {
  if (typeof WebAssembly === 'undefined') throw new Error('zstd needs WebAssembly, which is off.');
  const text = atob(libzstdBase64());
  const binary = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) binary[at] = text.charCodeAt(at);
  // It calls out only to abort or to grow its memory, and one line needs neither.
  const stop = () => {
    throw new Error('libzstd has aborted.');
  };
  const imports = { a: { a: stop, b: stop, c: stop, d: stop, e: stop } };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), imports);
  return exports as unknown as MinifiedExports;
}

function instantiate(): Libzstd {
  const {
    f: memory,
    g: runConstructors,
    j: createCCtx,
    l: compress,
    n: createDCtx,
    q: decompress,
    s: malloc,
  } = exportsOfBinary();
  runConstructors();
  const [encoder, decoder] = [createCCtx(), createDCtx()];
  const [line, frame] = [malloc(maxLineBytes), malloc(FRAME_BYTES)];
  return {
    line: new Uint8Array(memory.buffer, line, maxLineBytes),
    frame: new Uint8Array(memory.buffer, frame, FRAME_BYTES),
    compress: (lineBytes, level) =>
      compress(encoder, frame, FRAME_BYTES, line, lineBytes, 0, 0, level),
    decompress: (frameBytes, lineBytes) =>
      decompress(decoder, line, lineBytes, frame, frameBytes, 0, 0),
  };
}

let loaded: Libzstd | undefined;

export const loadLibzstd = (): Libzstd => (loaded ??= instantiate());
