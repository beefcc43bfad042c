import type {
  CapacityPoint,
  CapacityPool,
  CapacitySettings,
  CapacitySnippet,
} from '@mxtlab/report';
import type { Machine } from '@mxtlab/simulator';
import type { Candidate } from './candidates.js';
import { LINUX_CODECS, poolOf } from './variants.js';

const MiB = 2 ** 20;

/** A full zram kills, and one that is too large costs next to nothing. */
const ZRAM_MARGIN = 1.5;
const LEAST_ZRAM_BYTES = 64 * MiB;

const CAVEAT =
  'These sizes leave out other programs, the 50 MiB or more that a real kernel takes, and any ' +
  'heavier load. A container must be allowed to swap.';

const mebibytesIn = (bytes: number): number => Math.ceil(bytes / MiB);

const snippet = (kind: CapacitySnippet['kind'], ...lines: string[]): CapacitySnippet => ({
  kind,
  text: lines.join('\n'),
});

/** zram-generator.conf(5) takes the size in MiB. */
const zramSnippet = (codec: string, bytes: number): CapacitySnippet =>
  snippet(
    'zram-generator',
    '# /etc/systemd/zram-generator.conf',
    '# In MiB: the most that was in swap, plus 50%, and no less than 64.',
    '[zram0]',
    `zram-size = ${mebibytesIn(bytes)}`,
    `compression-algorithm = ${codec}`,
  );

function zswapSnippets({ codec, limit = 0 }: CapacityPool): CapacitySnippet[] {
  const percent = Math.round(100 * limit);
  const parameters = Object.entries({ compressor: codec, max_pool_percent: percent, enabled: 1 });
  return [
    snippet(
      'zswap-sysfs',
      '# As root, after each boot. zswap needs swap on a disk behind it.',
      ...parameters.map(([name, value]) => `echo ${value} > /sys/module/zswap/parameters/${name}`),
    ),
    snippet(
      'zswap-boot',
      "# Or on the kernel's command line, if the codec is built into the kernel.",
      parameters.map(([name, value]) => `zswap.${name}=${value}`).join(' '),
    ),
  ];
}

/**
 * A cgroup is charged for its part of zswap's pool, but neither for zram's nor for the kernel's
 * reserve. What the machine kept free is left in, for the page tables and slabs that it is charged.
 */
function containerOf(point: CapacityPoint, machine: Machine, pool?: CapacityPool) {
  const { installedBytes, peakPoolBytes = 0 } = point;
  const outsideBytes = pool?.kind === 'zram' ? peakPoolBytes : 0;
  const mebibytes = mebibytesIn(installedBytes - (machine.reservedBytes ?? 0) - outsideBytes);
  const outside = ` zram's ${mebibytesIn(outsideBytes)} MiB come on top.`;
  // zswap's own cap is a share of the host's memory, and not of the container's.
  const capBytes = (pool?.limit ?? 0) * installedBytes;
  return {
    memoryMaxBytes: mebibytes * MiB,
    snippet: snippet(
      'cgroup',
      `# For a container, in its cgroup's folder.${outsideBytes > 0 ? outside : ''}`,
      `echo ${mebibytes}M > memory.max`,
      ...(capBytes > 0 ? [`echo ${mebibytesIn(capBytes)}M > memory.zswap.max`] : []),
    ),
  };
}

/**
 * For `machine`, which is the candidate at the point's size. There are none for what stock Linux
 * lacks, and a lower bound is no limit to give a container.
 */
export function settingsOf(
  candidate: Candidate,
  machine: Machine,
  point: CapacityPoint,
  isLowerBound: boolean,
): CapacitySettings | undefined {
  const pool = poolOf(candidate);
  if (candidate.dramShare < 1 || (pool && !LINUX_CODECS.includes(pool.codec))) return undefined;
  const { installedBytes, peakPooledBytes = 0 } = point;
  const zramBytes =
    pool?.kind === 'zram' && peakPooledBytes > 0
      ? Math.max(LEAST_ZRAM_BYTES, mebibytesIn(ZRAM_MARGIN * peakPooledBytes) * MiB)
      : 0;
  const container = isLowerBound ? undefined : containerOf(point, machine, pool);
  // The model reads nothing ahead from zram.
  const cluster = 'swap.pageCluster' in candidate.held ? machine.swap.pageCluster : undefined;
  const sysctl = ['# /etc/sysctl.d/90-swap.conf', `vm.page-cluster = ${cluster ?? 0}`];
  const isUnused = pool?.kind === 'zram' && zramBytes === 0 && !isLowerBound;
  const snippets = [
    ...(isUnused ? [snippet('zram-generator', '# Nothing goes to zram at this size.')] : []),
    ...(zramBytes > 0 ? [zramSnippet(pool!.codec, zramBytes)] : []),
    ...(pool?.kind === 'zswap' ? zswapSnippets(pool) : []),
    ...(zramBytes > 0 || cluster !== undefined ? [snippet('sysctl', ...sysctl)] : []),
    ...(container ? [container.snippet] : []),
  ];
  if (snippets.length === 0) return undefined;
  return {
    installedBytes,
    ...(container && { memoryMaxBytes: container.memoryMaxBytes }),
    ...(zramBytes > 0 && { zramBytes }),
    snippets,
    caveat: CAVEAT,
  };
}
