import type { Codec } from '@mxtlab/compressor';
import type { RunRequest } from '../execution/run-request.js';
import type { Storage } from './tally.js';

export interface HardwareFlags {
  readonly codec?: readonly string[];
  readonly machine?: readonly string[];
  readonly plugin?: readonly string[];
  readonly set?: readonly string[];
}

/** The part of a machine that decides what its memory stores. */
export interface Hardware {
  readonly storage: Storage;
  readonly codecs: readonly Codec[];
  /** How another thread gets each codec: a built-in's name, or a run on a machine that has it. */
  readonly codecSources: readonly (string | RunRequest)[];
}
