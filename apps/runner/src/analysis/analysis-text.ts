import { type Column, type Table, toText } from '@mxtlab/report';
import { PAGE_BYTES } from '@mxtlab/workloads';
import { formatNames } from '@mxtlab/workloads/files';
import { type Analysis, QUIET_UTILIZATION, storedRatio } from './analysis.js';

const MiB = 2 ** 20;
const REGIONS_SHOWN = 10;

type Region = Analysis['regions'][number];

export const figures = (decimals: number, ...headings: string[]): Column[] =>
  headings.map((heading) => ({ heading, decimals }));

const total = (regions: readonly Region[], of: (region: Region) => number): number =>
  regions.reduce((sum, region) => sum + of(region), 0);

const RATIOS = ['ratio', 'ratioWithoutZeroPages', 'sustainableStaticRatio'] as const;

const ratiosOf = (own: Record<(typeof RATIOS)[number], number | null>) =>
  RATIOS.map((key) => own[key]);

const ratioTable = ({ codecs }: Analysis): Table => ({
  title: 'Stored ratio, table entries included',
  columns: [
    { heading: 'codec' },
    ...figures(2, 'all pages', 'without zero pages', 'sustainable static ratio'),
  ],
  rows: codecs.map((codec) => [codec.name, ...ratiosOf(codec)]),
});

const kindTable = ({ codecs }: Analysis): Table => ({
  title: 'Anonymous memory apart from mapped files',
  columns: [
    { heading: 'codec' },
    { heading: 'memory' },
    ...figures(1, 'MiB'),
    ...figures(2, 'all pages', 'without zero pages', 'sustainable'),
  ],
  rows: codecs.flatMap(({ name, anonymous, mappedFiles }) =>
    Object.entries({ anonymous, 'mapped files': mappedFiles }).flatMap(([kind, own]) =>
      own ? [[name, kind, own.bytes / MiB, ...ratiosOf(own)]] : [],
    ),
  ),
});

const histogramTable = ({ codecs }: Analysis): Table => ({
  title: 'Lines by the sectors that they need (%)',
  columns: [...figures(0, 'sectors'), ...figures(1, ...codecs.map(({ name }) => name))],
  rows: codecs[0]!.histogram.map((_, sectors) => [
    sectors,
    ...codecs.map(({ histogram, lines }) => (100 * histogram[sectors]!) / lines),
  ]),
});

/** The mappings of one file are one row. */
function largestGroups(regions: readonly Region[]): [string, Region[]][] {
  const groups = new Map<string, Region[]>();
  for (const region of regions) {
    const name = region.name?.split('/').at(-1) ?? `${region.address} ${region.permissions ?? ''}`;
    groups
      .set(name, groups.get(name) ?? [])
      .get(name)!
      .push(region);
  }
  const dataLines = (group: Region[]) => total(group, (it) => it.lines - it.zeroPageLines);
  const ranked = [...groups].sort(([, a], [, b]) => dataLines(b) - dataLines(a));
  if (ranked.length <= REGIONS_SHOWN + 1) return ranked;
  const rest = ranked.splice(REGIONS_SHOWN);
  return [...ranked, [`${rest.length} others`, rest.flatMap(([, group]) => group)]];
}

const regionTable = (analysis: Analysis): Table => ({
  title: 'Regions with the most data, and their ratios without zero pages',
  columns: [
    { heading: 'region' },
    ...figures(1, 'MiB', 'zero pages (%)'),
    ...figures(2, ...analysis.codecs.map(({ name }) => name)),
  ],
  rows: largestGroups(analysis.regions).map(([name, group]) => {
    const lines = total(group, ({ lines }) => lines);
    const dataLines = lines - total(group, ({ zeroPageLines }) => zeroPageLines);
    const ratios = analysis.codecs.map((_, codec) => {
      const sectors = total(group, ({ sectors }) => sectors[codec]!);
      return dataLines > 0 ? storedRatio(dataLines, sectors, analysis) : null;
    });
    return [
      name,
      total(group, ({ bytes }) => bytes) / MiB,
      100 * (1 - dataLines / lines),
      ...ratios,
    ];
  }),
});

export function describeSource(
  analysis: Pick<Analysis, 'source' | 'format' | 'bytes' | 'zeroPages'>,
): string {
  const { source, format, bytes, zeroPages } = analysis;
  const size = bytes < MiB ? `${bytes} bytes` : `${(bytes / MiB).toFixed(1)} MiB`;
  const zeroShare = Math.min(1, (zeroPages * PAGE_BYTES) / bytes);
  const zeros = `${(100 * zeroShare).toFixed(1)}% of it in pages of zeros`;
  return `${source}: read as ${formatNames[format]}\n${size}, ${zeros}`;
}

export function analysisText(analysis: Analysis): string {
  const { format, lineBytes, sectorBytes, sectorSharing } = analysis;
  const tables = [
    ratioTable,
    ...(analysis.codecs[0]!.mappedFiles ? [kindTable] : []),
    histogramTable,
    ...(format === 'raw' ? [] : [regionTable]),
  ];
  return [
    `${describeSource(analysis)}; ${lineBytes}-byte lines, ` +
      `${sectorBytes}-byte ${sectorSharing ? 'shared ' : ''}sectors\n`,
    ...tables
      .map((tabulate) => tabulate(analysis))
      .map((table) => `${table.title}\n${toText(table)}`),
    'At the sustainable static ratio, real memory full of such pages (zero pages\n' +
      `left out) takes ${100 * QUIET_UTILIZATION}% of installed memory, where the paper's policy starts to act.`,
  ].join('\n');
}
