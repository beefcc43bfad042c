// conformance.ts
import assert from 'node:assert';
import { checkConformance } from 'mxtlab';
import sawtooth from './sawtooth.js';
import trim from './trim.js';

assert.deepEqual(checkConformance(sawtooth), []);
assert.deepEqual(checkConformance(trim), []);
