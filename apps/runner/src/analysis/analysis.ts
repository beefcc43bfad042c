import { entryBytes } from '@mxtlab/compressor';
import type { Memory } from '@mxtlab/workloads/files';
import type { Hardware } from './hardware.js';
import type { RegionTally } from './scan.js';
import { type Storage, totalTally } from './tally.js';

export const ANALYSIS_FORMAT_VERSION = 1;

/** Below this utilization the paper's policy leaves the kernel alone. */
export const QUIET_UTILIZATION = 0.85;

export const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** With no kernel involved, the table entries count as storage too. */
export const storedRatio = (lines: number, sectors: number, storage: Storage): number =>
  (lines * storage.lineBytes) / (lines * entryBytes(storage) + sectors * storage.sectorBytes);

function figuresOf(regions: readonly RegionTally[], codec: number, storage: Storage) {
  const { histogram, sectors, codeBytes } = totalTally(regions, codec, storage);
  const dataLines = sum(histogram);
  histogram[0]! += sum(regions.map(({ zeroPageLines }) => zeroPageLines));
  const lines = sum(histogram);
  const dataRatio = storedRatio(dataLines, sectors, storage);
  const quiet =
    (QUIET_UTILIZATION * dataLines * storage.lineBytes) / (sectors * storage.sectorBytes);
  return {
    lines,
    sectors,
    inlineLines: histogram[0]!,
    ratio: storedRatio(lines, sectors, storage),
    ratioWithoutZeroPages: dataLines > 0 ? dataRatio : null,
    sustainableStaticRatio: dataLines > 0 ? Math.min(quiet, dataRatio) : null,
    codeBytes,
    histogram,
  };
}

/** A codec's figures, and the same for each kind of memory where some of it is mapped files. */
function codecFigures(regions: readonly RegionTally[], codec: number, storage: Storage) {
  const [anonymous, mappedFiles] = [false, true].map((mapped) => {
    const own = regions.filter(({ region }) => (region.mappedFile ?? false) === mapped);
    const bytes = sum(own.map(({ bytes }) => bytes));
    return own.length > 0 ? { bytes, ...figuresOf(own, codec, storage) } : undefined;
  });
  return { ...figuresOf(regions, codec, storage), ...(mappedFiles && { anonymous, mappedFiles }) };
}

/** A core holds the whole of a mapped file, however little of it was resident. */
function mappedFileWarnings({ anonymous, mappedFiles }: ReturnType<typeof codecFigures>): string[] {
  if (!anonymous || !mappedFiles) return [];
  const data = ({ lines, inlineLines }: typeof anonymous) => lines - inlineLines;
  if (mappedFiles.sectors <= anonymous.sectors && data(mappedFiles) <= data(anonymous)) return [];
  const ratio = anonymous.ratioWithoutZeroPages ?? anonymous.ratio;
  return [
    `Mapped files (${(mappedFiles.bytes / 2 ** 20).toFixed(1)} MiB) dominate this core, and the ` +
      'process may never have touched them. Its anonymous memory, without zero pages, stores at ' +
      `${ratio.toFixed(2)}; analyze --pid counts only what is resident.`,
  ];
}

export type Source = { readonly source: string } & Pick<Memory, 'format' | 'warnings'>;

/** What `analyze --json` prints. */
export function analysisOf(
  { warnings = [], ...source }: Source,
  regions: readonly RegionTally[],
  { codecs, storage }: Hardware,
) {
  const figures = codecs.map(({ name }, codec) => ({
    name,
    ...codecFigures(regions, codec, storage),
  }));
  return {
    formatVersion: ANALYSIS_FORMAT_VERSION,
    ...source,
    ...storage,
    bytes: sum(regions.map(({ bytes }) => bytes)),
    zeroPages: sum(regions.map(({ zeroPages }) => zeroPages)),
    codecs: figures,
    warnings: [
      ...warnings,
      ...(source.format === 'elf-core' ? mappedFileWarnings(figures[0]!) : []),
    ],
    regions: regions.map(({ region, bytes, zeroPages, zeroPageLines, tallies }) => ({
      address: `0x${region.address.toString(16)}`,
      permissions: region.permissions ?? null,
      name: region.name ?? null,
      mappedFile: region.mappedFile ?? false,
      bytes,
      zeroPages,
      lines: sum(tallies[0]!.histogram) + zeroPageLines,
      zeroPageLines,
      /** For each codec. */
      sectors: tallies.map(({ sectors }) => sectors),
    })),
  };
}

export type Analysis = ReturnType<typeof analysisOf>;
