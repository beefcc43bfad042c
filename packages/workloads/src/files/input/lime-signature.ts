import { hasMagic } from './byte-reader.js';

/** LiME writes 0x4C694D45 in the byte order of the machine that it dumps. */
export const isLime = (head: Uint8Array): boolean =>
  hasMagic(head, 'EMiL') || hasMagic(head, 'LiME\0\0\0');
