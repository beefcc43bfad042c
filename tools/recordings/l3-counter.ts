import { Controller } from '@mxtlab/hw-controller';
import type { L3Counts } from '@mxtlab/workloads/files';
import { MAX_UNITS, UNIT_BYTES } from './miss-stream.js';

/** With these, an access's latency is the number of lines that it wrote back. */
const COUNTING = { hitSeconds: 0, missSeconds: 0, decompressSeconds: 0, compressSeconds: 1 };
const WAYS = 4;

/** Counts what references do to the model's own L3. They are targets, as in a `MissBlock`. */
export class L3Counter {
  private misses = 0;
  private firstMisses = 0;
  private writeBacks = 0;
  private readonly controller: Controller;
  private readonly used: Uint8Array;
  /** For each set, twice its most recent line, plus 1 once stored to. Most references end here. */
  private readonly latest: Int32Array;

  /** Both sizes are powers of two. */
  constructor(
    private readonly l3Bytes: number,
    private readonly lineBytes: number,
  ) {
    const [lines, slots] = [(MAX_UNITS * UNIT_BYTES) / lineBytes, l3Bytes / lineBytes];
    this.controller = new Controller({
      physicalBytes: MAX_UNITS * UNIT_BYTES,
      l3Bytes,
      lineBytes,
      sectorBytes: lineBytes / 4,
      latency: COUNTING,
    });
    // The worst that a warm L3 can be: every slot holds a dirty line of some other program.
    for (let slot = 0; slot < slots; slot++) this.controller.modify(lines + slot);
    this.used = new Uint8Array(lines);
    this.latest = new Int32Array(slots / WAYS).fill(-1);
  }

  get counts(): L3Counts {
    const { l3Bytes, lineBytes, misses, firstMisses, writeBacks } = this;
    return { l3Bytes, lineBytes, misses, firstMisses, writeBacks };
  }

  add(targets: Int32Array): void {
    const { controller, latest, used } = this;
    const shift = (1 + Math.log2(this.lineBytes / UNIT_BYTES)) | 0;
    for (let at = 0; at < targets.length; at++) {
      const line = targets[at]! >> shift;
      const store = targets[at]! & 1;
      const set = line & (latest.length - 1);
      if ((latest[set]! | (store ^ 1)) === 2 * line + 1) continue;
      latest[set] = 2 * line + store;
      if (store) controller.modify(line);
      else controller.load(line);
      if (!controller.missed) continue;
      this.misses++;
      this.firstMisses += 1 - used[line]!;
      this.writeBacks += controller.latencySeconds;
      used[line] = 1;
    }
  }
}
