import { sizeClassOf } from '@mxtlab/vmm';
import { PAGE_BYTES } from '@mxtlab/workloads';
import { ANALYSIS_FORMAT_VERSION, type Source, sum } from './analysis.js';
import type { Hardware } from './hardware.js';
import { CLASS_STEP_BYTES, FOR_DISK, type Pool, SAME_FILLED } from './pool-tally.js';
import type { RegionTally } from './scan.js';
import { type Storage, totalTally } from './tally.js';

/** A pool that is filled once has no holes, so each class takes whole chains for its pages. */
function figuresOf(regions: readonly RegionTally[], codec: number, storage: Storage) {
  const { histogram, codeBytes } = totalTally(regions, codec, storage);
  const classes = histogram.flatMap((pages, bin) => {
    if (pages === 0 || bin === SAME_FILLED || bin === FOR_DISK) return [];
    // A code a step short of the class's size, with its handle, is in that class.
    const { objectBytes, chainPages, chainObjects } = sizeClassOf((bin - 1) * CLASS_STEP_BYTES);
    const poolBytes = Math.ceil(pages / chainObjects) * chainPages * PAGE_BYTES;
    return [{ objectBytes, pages, poolBytes }];
  });
  const poolBytes = sum(classes.map((each) => each.poolBytes));
  const keptPages = sum(histogram) - histogram[FOR_DISK]!;
  const zeroPages = sum(regions.map((region) => region.zeroPages));
  const ratioOf = (pages: number) => (poolBytes > 0 ? (pages * PAGE_BYTES) / poolBytes : null);
  return {
    bytes: sum(regions.map(({ bytes }) => bytes)),
    /** As zram's mem_used_total. */
    poolBytes,
    /** As its compr_data_size. */
    codeBytes,
    ratio: ratioOf(keptPages + zeroPages),
    ratioWithoutZeroPages: ratioOf(keptPages),
    sameFilledPages: histogram[SAME_FILLED]!,
    pagesForDisk: histogram[FOR_DISK]!,
    classes,
  };
}

/** What `analyze --json` prints for a machine with zram or zswap. */
export function poolAnalysisOf(
  { warnings = [], ...source }: Source,
  regions: readonly RegionTally[],
  { codecs, storage }: Hardware,
  pool: Pool,
) {
  const [anonymous, mappedFiles] = [false, true].map((mapped) =>
    regions.filter(({ region }) => (region.mappedFile ?? false) === mapped),
  ) as [RegionTally[], RegionTally[]];
  return {
    formatVersion: ANALYSIS_FORMAT_VERSION,
    ...source,
    pool,
    bytes: sum(regions.map(({ bytes }) => bytes)),
    zeroPages: sum(regions.map(({ zeroPages }) => zeroPages)),
    codecs: codecs.map(({ name }, codec) => ({
      name,
      ...figuresOf(regions, codec, storage),
      ...(mappedFiles.length > 0 && { anonymous: figuresOf(anonymous, codec, storage) }),
    })),
    warnings,
  };
}

export type PoolAnalysis = ReturnType<typeof poolAnalysisOf>;
