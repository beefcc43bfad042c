import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../run-program.js';
import { cores } from '../cores.js';
import { fastestOf, fromHere, timed } from '../stopwatch.js';
import { atLeast, ratio } from '../table.js';

/** lz4 times itself, in memory, and prints its best compression speed before the other one. */
function nativeSeconds(file, lineBytes, megabytes) {
  const { error, stdout, stderr } = spawnSync('lz4', ['-b1', `-B${lineBytes}`, '-i1', file]);
  if (error) throw new Error('lz4 is needed, and is not on the PATH.');
  const [, speed] = [...`${stdout}${stderr}`.matchAll(/([\d.]+) MB\/s ?, *[\d.]+ MB\/s/g)].at(-1);
  return { seconds: megabytes / speed };
}

/** The figure is that of the core on which the codec is furthest behind. */
const besideNative = (codecName, lineBytes, target) => async (scratch) => {
  run('npm', ['run', 'build', '--workspace', '@mxtlab/compressor'], fromHere('../..'));
  const { codecs, isZeroLine } = await import('@mxtlab/compressor');
  const codec = codecs.find(({ name }) => name === codecName);

  const figures = cores(scratch).map(({ name, bytes }) => {
    const lines = Array.from({ length: bytes.length / lineBytes }, (_, index) =>
      bytes.subarray(index * lineBytes, (index + 1) * lineBytes),
    ).filter((line) => !isZeroLine(line));
    const file = join(scratch, 'lines');
    writeFileSync(file, Buffer.concat(lines));
    const megabytes = (lines.length * lineBytes) / 1e6;
    const [ours, native] = fastestOf(
      5,
      () => timed(() => lines.map((line) => codec.compressedBits(line))),
      () => nativeSeconds(file, lineBytes, megabytes),
    );
    lines.forEach((line, index) => {
      const code = codec.encode(line);
      assert.equal(code.length, Math.ceil(ours.result[index] / 8));
      assert.ok(line.equals(codec.decode(code, lineBytes)), 'a line does not decode');
    });
    return ratio({
      work: `Sizes of ${lineBytes / 1024} KiB lines, ${name} core`,
      value: megabytes / ours.seconds,
      baseline: megabytes / native.seconds,
      unit: 'MB/s',
      against: 'native lz4',
      target,
    });
  });
  return [figures.reduce((worst, figure) => (figure.result < worst.result ? figure : worst))];
};

export const lz4 = besideNative('lz4', 4096, atLeast(0.5));
export const mxt = besideNative('mxt', 1024, atLeast(0.33));
