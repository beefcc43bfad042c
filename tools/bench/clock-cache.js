import { cachePages, footprintPages, pageBytes } from './references.js';

/** The baseline for replay: second-chance replacement of pages, and nothing else. */
export class ClockCache {
  misses = 0;
  hand = 0;
  frameOf = new Int32Array(footprintPages).fill(-1);
  pageIn = new Int32Array(cachePages).fill(-1);
  referenced = new Uint8Array(cachePages);

  replay(addresses) {
    const { frameOf, referenced } = this;
    for (let index = 0; index < addresses.length; index++) {
      const page = (addresses[index] / pageBytes) | 0;
      referenced[frameOf[page] < 0 ? this.admit(page) : frameOf[page]] = 1;
    }
  }

  admit(page) {
    const { frameOf, pageIn, referenced } = this;
    let frame = this.hand;
    for (; referenced[frame] === 1; frame = (frame + 1) % cachePages) referenced[frame] = 0;
    if (pageIn[frame] >= 0) frameOf[pageIn[frame]] = -1;
    pageIn[frame] = page;
    this.hand = (frame + 1) % cachePages;
    this.misses++;
    return (frameOf[page] = frame);
  }
}
