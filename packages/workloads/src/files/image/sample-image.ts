import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { statSync } from 'node:fs';
import { PAGE_BYTES } from '../../step.js';
import type { FileError } from '../file-error.js';
import { inMiB } from '../sizing.js';
import type { Memory, MemoryPiece, MemoryRegion } from './memory.js';
import { type PageSample, samplePages } from './page-sample.js';
import { type ImageOptions, readImage } from './read-image.js';
import { isZeroPage } from './zero-page.js';

export interface ImageSample extends PageSample {
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

interface SampleOptions extends ImageOptions {
  readonly mappedFiles?: boolean;
}

/** One pass, without the regions that `skips` picks. Counts every region's pages of data. */
async function sampleWithout(skips: (region: MemoryRegion) => boolean, memory: Memory) {
  const regions = new Map<MemoryRegion, { pages: number; skipped: boolean }>();
  async function* kept(): AsyncGenerator<MemoryPiece> {
    for await (const piece of memory.pieces) {
      const { region, bytes } = piece;
      const seen = regions.get(region) ?? { pages: 0, skipped: skips(region) };
      regions.set(region, seen);
      for (let at = 0; at < bytes.length; at += PAGE_BYTES) {
        if (!isZeroPage(bytes.subarray(at, at + PAGE_BYTES))) seen.pages++;
      }
      if (!seen.skipped) yield piece;
    }
  }
  const sample = await samplePages({ format: memory.format, pieces: kept() });
  const all = [...regions].map(([region, seen]) => ({ ...region, ...seen }));
  return { sample, regions: all, warnings: memory.warnings ?? [] };
}

type Pass = Awaited<ReturnType<typeof sampleWithout>>;

const filesIn = ({ regions }: Pass) => regions.filter(({ mappedFile }) => mappedFile);
const keptFiles = (pass: Pass): boolean => filesIn(pass).some(({ skipped }) => !skipped);
const pagesIn = (regions: Pass['regions']): number =>
  regions.reduce((sum, { pages }) => sum + pages, 0);

function described(pass: Pass, asked: boolean): ImageSample {
  const { sample, regions, warnings } = pass;
  const [mapped, all] = [pagesIn(filesIn(pass)), pagesIn(regions)];
  if (mapped === 0) return { ...sample, notes: [], warnings };
  const piped = !asked && keptFiles(pass);
  const fate = asked
    ? 'They are kept, though the process may never have touched them.'
    : piped
      ? 'They are kept, as a core in a pipe names them too late; save it as a file.'
      : 'They are left out; mappedFiles=true keeps them.';
  const remark = `Mapped files are ${inMiB(mapped)} of the core's ${inMiB(all)} of data. ${fate}`;
  return piped || 2 * mapped > all
    ? { ...sample, notes: [], warnings: [...warnings, remark] }
    : { ...sample, notes: [remark], warnings };
}

/** An even sample of an image's pages, less a core's mapped files unless they are asked for. */
export function sampleImage(
  file: string,
  { mappedFiles = false, ...options }: SampleOptions,
): TE.TaskEither<FileError, ImageSample> {
  const passWithout = (skips: (region: MemoryRegion) => boolean) =>
    readImage(file, (memory) => sampleWithout(skips, memory), options);
  return pipe(
    passWithout((region) => !mappedFiles && region.mappedFile === true),
    TE.flatMap((first) => {
      if (mappedFiles || !keptFiles(first) || !statSync(file).isFile()) return TE.of(first);
      // A compressed gcore names its files after their memory, and so has to be read again.
      const addresses = new Set(filesIn(first).map(({ address }) => address));
      return passWithout(({ address }) => addresses.has(address));
    }),
    TE.map((pass) => described(pass, mappedFiles)),
  );
}
