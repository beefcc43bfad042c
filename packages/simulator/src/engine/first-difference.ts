import { PAGE_BYTES } from '@mxtlab/hw-controller';

// A line need not be aligned, and a view of it costs more than a copy.
const [left, right] = [new Uint8Array(PAGE_BYTES), new Uint8Array(PAGE_BYTES)];
const [leftWords, rightWords] = [new Int32Array(left.buffer), new Int32Array(right.buffer)];

/** The first place at which two lines of one length differ, or -1. */
export function firstDifference(line: Uint8Array, other: Uint8Array): number {
  left.set(line);
  right.set(other);
  const words = line.length >> 2;
  let word = 0;
  for (; word + 4 <= words; word += 4) {
    const first =
      (leftWords[word]! ^ rightWords[word]!) | (leftWords[word + 1]! ^ rightWords[word + 1]!);
    const second =
      (leftWords[word + 2]! ^ rightWords[word + 2]!) |
      (leftWords[word + 3]! ^ rightWords[word + 3]!);
    if ((first | second) !== 0) break;
  }
  for (let at = 4 * word; at < line.length; at++) if (left[at] !== right[at]) return at;
  return -1;
}
