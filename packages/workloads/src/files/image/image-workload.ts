import { type Content, PAGE_BYTES, type Step } from '../../step.js';
import { defineWorkload, type Workload, type WorkloadContext } from '../../workload.js';
import { grouped } from '../file-error.js';
import { usualBytesPerSecond } from '../../scale.js';
import { inMiB, pagesIn, shareParameter } from '../sizing.js';
import { formatNames } from './memory.js';
import type { PageSample } from './page-sample.js';
import type { ImageSample } from './sample-image.js';

/** Each sampled page stands for one stretch of the process, so the image keeps its layout. */
function* writePass(
  sampled: readonly Content[],
  { pages, zeroShare, shift }: { pages: number; zeroShare: number; shift: number },
  context: WorkloadContext,
): Generator<Step> {
  const write = { kind: 'write', bytesPerSecond: usualBytesPerSecond(context) } as const;
  for (let index = 0; index < sampled.length; index++) {
    const page = Math.round((index * pages) / sampled.length);
    const end = Math.round(((index + 1) * pages) / sampled.length);
    const zeros = Math.round(end * zeroShare) - Math.round(page * zeroShare);
    const content = sampled[(index + shift) % sampled.length]!;
    if (end - zeros > page) yield { ...write, page, pages: end - zeros - page, content };
    if (zeros > 0) yield { ...write, page: end - zeros, pages: zeros, content: context.pool.zeros };
  }
}

function sampledPages({ bytes }: PageSample, { pool, lineBytes }: WorkloadContext): Content[] {
  if (bytes.length === 0) return [pool.zeros];
  const [lines, pageLines] = [pool.add(bytes), PAGE_BYTES / lineBytes];
  return Array.from({ length: bytes.length / PAGE_BYTES }, (_, page) =>
    lines.subarray(page * pageLines, (page + 1) * pageLines),
  );
}

/** Where content taken from an image came from. */
export function describeSample({ format, bytes, dataPages }: PageSample): string {
  const sampled = bytes.length / PAGE_BYTES;
  const which = sampled < dataPages ? `an even sample of ${grouped(sampled)} of the` : 'all';
  return `${which} ${grouped(dataPages)} pages with data in an image read as ${formatNames[format]}`;
}

function zeroPageNote({ dataPages, zeroPages }: PageSample, kept: boolean): string[] {
  if (dataPages === 0) return ['The image holds nothing but zeros.'];
  if (zeroPages === 0) return [];
  const fate = kept ? 'are kept, in proportion' : 'are left out; zeroPages=true keeps them';
  return [`The image's ${grouped(zeroPages)} pages of zeros ${fate}.`];
}

export const imageParameters = {
  scale: {
    default: 0,
    help: "the size to run at, in multiples of the image's own; 0 takes the size from `share`",
    min: 0,
    max: 10_000,
  },
  share: shareParameter,
  zeroPages: { default: false, help: 'keep pages of zeros, most of which were never touched' },
} as const;

export const imageWorkload = (name: string, sample: ImageSample): Workload =>
  defineWorkload({
    name,
    help: "fills memory with an image's pages, then reads and rewrites them",
    parameters: imageParameters,
    plan({ scale, share, zeroPages }, context) {
      const ownPages = sample.dataPages + (zeroPages ? sample.zeroPages : 0);
      const pages = scale ? Math.max(1, Math.round(scale * ownPages)) : pagesIn(share, context);
      const sampled = sampledPages(sample, context);
      const zeroShare = zeroPages ? sample.zeroPages / (sample.zeroPages + sample.dataPages) : 0;
      function* steps(): Generator<Step> {
        yield { kind: 'mark', label: 'write' };
        yield* writePass(sampled, { pages, zeroShare, shift: 0 }, context);
        yield { kind: 'mark', label: 'read' };
        yield { kind: 'read', page: 0, pages, bytesPerSecond: usualBytesPerSecond(context) };
        yield { kind: 'mark', label: 'rewrite' };
        yield* writePass(sampled, { pages, zeroShare, shift: 1 }, context);
        yield { kind: 'mark', label: 'end' };
      }
      return {
        programs: [{ name: 'image', steps: steps() }],
        notes: [
          `The content is ${describeSample(sample)}, spread over ${inMiB(pages)}.`,
          ...(scale ? ['An image does not show which pages are in use, so all of them are.'] : []),
          ...zeroPageNote(sample, zeroPages),
          ...sample.notes,
        ],
      };
    },
  });
