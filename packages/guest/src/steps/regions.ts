import { type LinePool, PAGE_BYTES, type Region } from '@mxtlab/workloads';
import { SCRATCH_BYTES } from '../machine/board.js';
import { LAYOUT, SPACE } from '../protocol.js';
import { Space } from './space.js';

/** A region's size need not be known, so it is laid out in pieces as it is used. */
const EXTENT_BYTES = 2 ** 24;

/** Lays shared memory out in the guest's one mapping, and files on its scratch disk. */
export class Regions {
  private readonly spaces = new Map<string, Space>();
  private readonly usedExtents = { shared: 0, file: 0 };

  constructor(
    private readonly pool: LinePool,
    private readonly lineBytes: number,
    private readonly writeDisk: (bytes: Uint8Array, at: number) => void,
  ) {}

  get all(): Space[] {
    return [...this.spaces.values()];
  }

  spaceOf(region: Region): Space {
    const key = `${region.kind} ${region.name}`;
    const space = this.spaces.get(key) ?? this.create(region);
    this.spaces.set(key, space);
    return space;
  }

  private create(region: Region): Space {
    const extentLines = EXTENT_BYTES / this.lineBytes;
    const room = (region.kind === 'file' ? SCRATCH_BYTES : LAYOUT.SPACE_BYTES) / EXTENT_BYTES;
    const extents: number[] = [];
    const placeOf = (line: number): number => {
      const extent = (extents[Math.floor(line / extentLines)] ??= this.usedExtents[region.kind]++);
      if (extent >= room) throw new Error(`the guest has no room for more ${region.kind} regions`);
      return extent * extentLines + (line % extentLines);
    };
    if (region.kind === 'shared') return new Space(SPACE.SHARED, placeOf);
    const lines = (region.pages * PAGE_BYTES) / this.lineBytes;
    const space = new Space(
      region.mapped ? SPACE.MAPPED : SPACE.FILE,
      placeOf,
      region.content,
      lines,
    );
    // The file is on the disk before its first use, and has not been through the guest's memory.
    for (let first = 0; first < lines; first += extentLines) {
      const length = Math.min(extentLines, lines - first);
      const content = Array.from({ length }, (_, at) =>
        this.pool.bytesOf(space.expected(first + at)),
      );
      this.writeDisk(Buffer.concat(content), placeOf(first) * this.lineBytes);
    }
    return space;
  }
}
