import { bdi } from './bdi.js';
import { cPack } from './c-pack.js';
import type { Codec } from './codec.js';
import { fpc } from './fpc.js';
import { lz1 } from './lz1.js';
import { lz4 } from './lz4/lz4.js';
import { mxt } from './mxt/mxt.js';
import { zstd } from './zstd/zstd.js';

/** Every built-in codec, the paper's first. */
export const codecs: readonly Codec[] = [mxt, lz1, lz4, bdi, fpc, cPack, zstd];
