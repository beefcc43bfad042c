export { decode } from './decoder';
export { encode, measure } from './encoder';
export { encodeLz4, measureLz4 } from './lz4';
export { isZero } from './zeros';
export { lineAddress, streamAddress, streamCapacityBytes, suspectAddress } from './layout';
