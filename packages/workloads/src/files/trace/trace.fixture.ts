import { accepted, streamOf } from '../files.fixture.js';
import type { TraceOptions } from './options.js';
import { readTrace } from './read-trace.js';

/** `references` has each one's kind, its page in order of first touch, and the instructions before it. */
export async function traceOf(
  content: Uint8Array | string,
  options?: TraceOptions,
  chunkBytes?: number,
) {
  const { log, format, instructions } = await accepted(
    readTrace(streamOf(content, chunkBytes), options),
  );
  const all = [...log.blocks()].flatMap(({ targets, gaps, everyGap, count }) =>
    [...targets.subarray(0, count)].map(
      (it, at) => `${'LS'[it & 1]}${it >> 5}+${everyGap ?? gaps[at]}`,
    ),
  );
  return {
    name: format.name,
    warnings: (format.warnings ?? []).join('\n'),
    instructions,
    references: all.join(' '),
    kinds: all.map(([kind]) => kind).join(''),
  };
}
