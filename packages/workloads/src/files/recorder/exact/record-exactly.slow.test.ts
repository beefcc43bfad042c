import { mxt, paperGeometry } from '@mxtlab/compressor';
import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { accepted, pathOf, refusal } from '../../files.fixture.js';
import { readRecording } from '../../recording/read-recording.js';
import { deepestOf } from '../../recording/depths.js';
import { compiled, has } from '../programs.fixture.js';
import { recordExactly } from './record-exactly.js';

const exactly = (name, ...command) =>
  recordExactly({
    ...{ file: pathOf(name), command, codec: mxt, geometry: paperGeometry },
    ...{ signal: new AbortController().signal, warn() {} },
  });

describe.runIf(process.arch === 'x64' && ['valgrind', 'gcc', 'pkg-config'].every(has))(
  'an exact recording',
  () => {
    it('has the depths and the peak that arithmetic gives, through forks and shared memory', async () => {
      await accepted(exactly('sweeps.rec', compiled('sweeps')));
      const { samples, peakPages } = await accepted(readRecording(pathOf('sweeps.rec')));
      const between = (low, high) =>
        samples
          .flatMap(({ depths }) =>
            depths.anonymous.filter((_, at) => deepestOf(at) >= low && deepestOf(at) < high),
          )
          .reduce((sum, count) => sum + count, 0);
      // Every sweep but the first is reuse. The stack and the C library add a few pages and references.
      const near = (count) => expect.toSatisfy((it) => it >= count && it < count + 100);
      expect([between(1024, 1100), between(2048, 2200)]).toEqual([near(5 * 1024), near(7 * 2048)]);
      expect(peakPages).toSatisfy((it) => it > 4096 && it < 4096 + 300);
    });

    it('is refused, and leaves no file, if the command fails', async () => {
      expect(await refusal(exactly('fails.rec', 'sh', '-c', 'exit 3'))).toBe(
        'untraced, it ended with status 3',
      );
      expect(existsSync(pathOf('fails.rec'))).toBe(false);
    });
  },
);
