export { type Codec, DamagedStreamError } from './codec.js';
export { compressedBytes, isZeroLine } from './compressed-bytes.js';
export { entryBytes, type Geometry, paperGeometry, sectorsFor, tailBytes } from './geometry.js';
export { codecs } from './codecs.js';
export { mxt, withBorrowedResults } from './mxt/mxt.js';
export { mxtReference } from './mxt/reference.js';
