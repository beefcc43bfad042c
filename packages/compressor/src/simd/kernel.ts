import { maxLineBytes } from '../line-size.js';
import { kernelBase64 } from './kernel-binary.js';

/** The exports of assembly/index.ts. */
interface KernelExports {
  readonly memory: WebAssembly.Memory;
  readonly lineAddress: WebAssembly.Global;
  readonly streamAddress: WebAssembly.Global;
  readonly streamCapacityBytes: WebAssembly.Global;
  readonly suspectAddress: WebAssembly.Global;
  /** The bits in the `mxt` code of `line`. */
  measure(lineBytes: number): number;
  /** Codes `line` into `stream`, and returns the bytes used. */
  encode(lineBytes: number): number;
  /** Decodes `stream` into `line`, and returns 0 if the stream is damaged. */
  decode(streamBytes: number, lineBytes: number): number;
  /** The bytes in the LZ4 block of `line`. */
  measureLz4(lineBytes: number): number;
  /** Codes `line` into `stream` as an LZ4 block, and returns the bytes used. */
  encodeLz4(lineBytes: number): number;
  /** Returns 1 if `suspect` is all zeros. Its length must be a multiple of 64. */
  isZero(lineBytes: number): number;
}

export interface Kernel extends Omit<KernelExports, 'memory' | `${string}${'Address' | 'Bytes'}`> {
  readonly line: Uint8Array;
  readonly stream: Uint8Array;
  readonly suspect: Uint8Array;
}

function instantiate(): Kernel | null {
  const binary = Uint8Array.from(atob(kernelBase64), (character) => character.charCodeAt(0));
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(binary)) return null;
  const instance = new WebAssembly.Instance(new WebAssembly.Module(binary));
  const { memory, lineAddress, streamAddress, streamCapacityBytes, suspectAddress, ...functions } =
    instance.exports as unknown as KernelExports;
  // Each is named, since an object that is spread from the exports is slow to look into.
  return {
    measure: functions.measure,
    encode: functions.encode,
    decode: functions.decode,
    measureLz4: functions.measureLz4,
    encodeLz4: functions.encodeLz4,
    isZero: functions.isZero,
    line: new Uint8Array(memory.buffer, lineAddress.value, maxLineBytes),
    suspect: new Uint8Array(memory.buffer, suspectAddress.value, maxLineBytes),
    stream: new Uint8Array(memory.buffer, streamAddress.value, streamCapacityBytes.value),
  };
}

let loaded: Kernel | null | undefined;

/** Null where the engine has no WebAssembly, or none with SIMD. */
export const loadKernel = (): Kernel | null =>
  loaded === undefined ? (loaded = instantiate()) : loaded;
