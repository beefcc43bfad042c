/** What pages.c reports. A range is a first page, and then a count in a `MORE`. */
export const EVENT = {
  LOAD: 0,
  STORE: 1,
  /** Starts a packet, with its pid. */
  FROM: 2,
  /** Ends one, with the instructions since the process's last. */
  WORKED: 3,
  /** A further value of the event before. */
  MORE: 4,
  /** A range, a device, an inode and an offset in pages. Memory with no file has the device 0. */
  MAPPED_PRIVATE: 5,
  MAPPED_SHARED: 6,
  UNMAPPED: 7,
  /** A range whose pages go, while its mappings stay. */
  DISCARDED: 8,
  /** A range, and its new first page. */
  MOVED: 9,
  /** A range that is about to go. The process waits for a byte in answer. */
  LEAVING: 10,
  FORKED: 11,
  /** With the number of a fork, or 0 for a new program. */
  BORN: 12,
  ENDED: 13,
} as const;

export const EVENT_BYTES = 8;

export const kindAt = (words: Uint32Array, event: number): number => words[2 * event + 1]! >>> 24;
export const valueAt = (words: Uint32Array, event: number): number =>
  (words[2 * event + 1]! & 0xffffff) * 2 ** 32 + words[2 * event]!;
