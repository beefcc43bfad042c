import type { BinaryFormat, LineFormat } from './format.js';
import { champSim, cloudSuite } from './formats/champsim.js';
import { dinero, dineroExtended } from './formats/dinero.js';
import { dramsim3 } from './formats/dramsim3.js';
import { lackey } from './formats/lackey.js';
import { libCacheSimText } from './formats/libcachesim-text.js';
import { oracleGeneral } from './formats/oracle-general.js';
import { perfMem } from './formats/perf-mem.js';
import { perfScript } from './formats/perf-script.js';
import { pinatrace } from './formats/pinatrace.js';
import { ramulatorCpu } from './formats/ramulator-cpu.js';
import { ramulatorMemory } from './formats/ramulator-memory.js';
import { ramulatorUnfiltered } from './formats/ramulator-unfiltered.js';
import { u64 } from './formats/u64.js';

export const lineFormats: readonly LineFormat[] = [
  lackey,
  ramulatorCpu,
  ramulatorUnfiltered,
  ramulatorMemory,
  pinatrace,
  dinero,
  dineroExtended,
  dramsim3,
  perfScript,
  perfMem,
  libCacheSimText,
];

export const binaryFormats: readonly BinaryFormat[] = [champSim, cloudSuite, oracleGeneral, u64];

/** Tables, whose columns are found by name or number: of addresses, and of objects. */
export const [CSV, OBJECT_CSV] = ['csv', 'libcachesim-csv'];

export const formatIds = [
  ...[...lineFormats, ...binaryFormats].map(({ id }) => id),
  CSV,
  OBJECT_CSV,
];
