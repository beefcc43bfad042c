import { type ImageOptions, type Memory, readImage, readProcess } from '@mxtlab/workloads/files';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { availableParallelism } from 'node:os';
import { analysisText } from '../analysis/analysis-text.js';
import { type Analysis, analysisOf } from '../analysis/analysis.js';
import type { Hardware, HardwareFlags } from '../analysis/hardware.js';
import { loadHardware } from '../analysis/load-hardware.js';
import { type PoolAnalysis, poolAnalysisOf } from '../analysis/pool-analysis.js';
import { poolText } from '../analysis/pool-text.js';
import { Scan } from '../analysis/scan.js';
import { TallyPool } from '../analysis/tally-pool.js';
import { CodecFailure } from '../analysis/tally.js';
import type { Command } from '../command.js';
import { badFile, badInput, type Failure, toolFailure } from '../failure.js';
import { print, printJson, warn } from '../terminal.js';

/** One thread reads, and cannot feed many more than this. */
const MOST_DEFAULT_JOBS = 8;
const STDIN = {
  name: 'standard input',
  get chunks() {
    return process.stdin;
  },
};

interface AnalyzeFlags extends HardwareFlags {
  readonly pid?: number;
  readonly format?: ImageOptions['format'];
  readonly jobs?: number;
  readonly json?: boolean;
}

/** Only on a terminal. Returns a function that wipes it. */
function showProgress(scan: Scan, share?: () => number | undefined): () => void {
  if (!process.stderr.isTTY) return () => undefined;
  const timer = setInterval(() => {
    const done = share?.();
    const percent = done === undefined ? '' : `, ${Math.floor(100 * done)}%`;
    process.stderr.write(`\r${Math.round(scan.bytes / 2 ** 20)} MiB read${percent}\x1b[K`);
  }, 500);
  return () => {
    clearInterval(timer);
    process.stderr.write('\r\x1b[K');
  };
}

function measure(
  image: string,
  flags: AnalyzeFlags,
  hardware: Hardware,
): TE.TaskEither<Failure, Analysis | PoolAnalysis> {
  const { pid, jobs = Math.min(MOST_DEFAULT_JOBS, availableParallelism()) } = flags;
  const origin = image === '-' ? STDIN : image;
  const source = pid ? `process ${pid}` : image === '-' ? STDIN.name : image;
  const use = async ({ format, pieces, share, warnings }: Memory) => {
    const pool = new TallyPool(hardware, jobs);
    const scan = new Scan(hardware, pool);
    const wipe = showProgress(scan, share);
    try {
      await scan.read(pieces);
      const read = [{ source, format, warnings }, scan.regions, hardware] as const;
      const { pool: kind } = hardware.storage;
      return kind ? poolAnalysisOf(...read, kind) : analysisOf(...read);
    } finally {
      wipe();
      await pool.close();
    }
  };
  const options = { format: flags.format, rawOption: '--format raw' };
  const read = TE.mapLeft(badFile)(pid ? readProcess(pid, use) : readImage(origin, use, options));
  return () =>
    read().catch((thrown: unknown) => {
      if (!(thrown instanceof CodecFailure)) throw thrown;
      return TE.left(toolFailure(thrown.message))();
    });
}

export const analyze: Command<AnalyzeFlags> = ([image], flags) => {
  if (image !== undefined && flags.pid)
    return TE.left(badInput('give an image or --pid, not both'));
  if (image === undefined && !flags.pid && process.stdin.isTTY) {
    return TE.left(badInput('name an image, pipe one in, or give --pid N'));
  }
  return pipe(
    loadHardware(flags),
    TE.flatMap((hardware) => measure(image ?? '-', flags, hardware)),
    TE.map((analysis) => {
      if (flags.json) printJson(analysis);
      else print('regions' in analysis ? analysisText(analysis) : poolText(analysis));
      for (const warning of analysis.warnings) warn(`${analysis.source}: ${warning}`);
    }),
  );
};
