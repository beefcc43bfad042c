import {
  type Codec,
  compressedBytes,
  type Geometry,
  sectorsFor,
  tailBytes,
} from '@mxtlab/compressor';
import { PAGE_BYTES } from '@mxtlab/workloads';
import { causeOf } from '../failure.js';
import { placeInPool, type Pool, POOL_BINS } from './pool-tally.js';

/** How a machine stores lines. */
export interface Storage extends Geometry {
  readonly sectorSharing: boolean;
  /** With one, a line is a page, and sectors play no part. */
  readonly pool?: Pool;
}

/** What one codec makes of some lines. Every field is a sum, so the order of work cannot matter. */
export interface Tally {
  /** Lines by the number of sectors that they need, or pages by their place in a pool. */
  readonly histogram: number[];
  /** In use, with a shared sector counted once. */
  sectors: number;
  codeBytes: number;
}

/** Stretches of whole lines, each starting on a page. */
export interface Batch {
  readonly bytes: Uint8Array;
  readonly spans: readonly (readonly [start: number, end: number])[];
}

export const emptyTally = ({ lineBytes, sectorBytes, pool }: Storage): Tally => ({
  histogram: new Array<number>(pool ? POOL_BINS : lineBytes / sectorBytes + 1).fill(0),
  sectors: 0,
  codeBytes: 0,
});

export function addTally(sum: Tally, { histogram, sectors, codeBytes }: Tally): Tally {
  histogram.forEach((lines, at) => (sum.histogram[at]! += lines));
  sum.sectors += sectors;
  sum.codeBytes += codeBytes;
  return sum;
}

/** What one codec makes of all these regions. */
export const totalTally = (
  regions: readonly { readonly tallies: readonly Tally[] }[],
  codec: number,
  storage: Storage,
): Tally =>
  regions.reduce((sum, { tallies }) => addTally(sum, tallies[codec]!), emptyTally(storage));

/** The controller's rule: a line joins the fullest unshared last sector of its page that fits. */
function shares(size: number, tails: number[], geometry: Geometry): boolean {
  const { lineBytes, sectorBytes } = geometry;
  // A line that needs every sector is stored raw, and fills them.
  if (size > lineBytes - sectorBytes) return false;
  const tail = tailBytes(size, geometry);
  const partner = tails.indexOf(Math.max(...tails.filter((other) => other + tail <= sectorBytes)));
  if (partner < 0) tails.push(tail);
  else tails.splice(partner, 1);
  return partner >= 0;
}

function tallyLines(bytes: Uint8Array, codec: Codec, storage: Storage): Tally {
  const { lineBytes, sectorSharing } = storage;
  const tally = emptyTally(storage);
  let tails: number[] = [];
  for (let at = 0; at < bytes.length; at += lineBytes) {
    const size = compressedBytes(codec, bytes.subarray(at, at + lineBytes));
    if (!(size >= 0)) throw new Error(`it gave a size of ${size}`);
    const sectors = sectorsFor(size, storage);
    if (at % PAGE_BYTES === 0 && sectorSharing) tails = [];
    tally.histogram[sectors]!++;
    tally.sectors +=
      sectorSharing && sectors > 0 && shares(size, tails, storage) ? sectors - 1 : sectors;
    tally.codeBytes += size;
  }
  return tally;
}

function tallyPages(bytes: Uint8Array, codec: Codec, storage: Storage): Tally {
  const tally = emptyTally(storage);
  for (let at = 0; at < bytes.length; at += PAGE_BYTES) {
    const [bin, size] = placeInPool(bytes.subarray(at, at + PAGE_BYTES), codec, storage.pool!);
    tally.histogram[bin]!++;
    tally.codeBytes += size;
  }
  return tally;
}

export class CodecFailure extends Error {}

/** A tally for each span, and within it for each codec. */
export const tallyBatch = (
  { bytes, spans }: Batch,
  codecs: readonly Codec[],
  storage: Storage,
): Tally[][] =>
  spans.map(([start, end]) =>
    codecs.map((codec) => {
      try {
        return (storage.pool ? tallyPages : tallyLines)(bytes.subarray(start, end), codec, storage);
      } catch (thrown) {
        throw new CodecFailure(`the codec "${codec.name}" failed: ${causeOf(thrown)}`);
      }
    }),
  );
