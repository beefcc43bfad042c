import type { WholeRun } from './whole-run.js';

/** What tools/recordings stores for one program. */
export interface Capture {
  /** The Debian package and its version. */
  readonly package: string;
  /** A recording or a trace, compressed, in base64. */
  readonly xz: string;
  readonly warmUpReferences?: number;
}

export type LoadCapture = () => Promise<{ readonly default: Capture }>;

export interface RecordedProgram {
  readonly name: string;
  /** The SPEC CINT2000 program of the same kind. */
  readonly standsInFor: string;
  readonly doing: string;
  readonly recording: LoadCapture;
  readonly run?: () => Promise<{ readonly default: WholeRun }>;
  readonly trace?: LoadCapture;
}

/** The imports are spelt out so that a bundler finds them, and makes each a chunk of its own. */
export const recordedPrograms: readonly RecordedProgram[] = [
  {
    name: 'gzip',
    standsInFor: 'gzip',
    doing: 'packing and unpacking an 83 MiB archive in memory',
    recording: () => import('./recordings/gzip.json'),
    run: () => import('./runs/gzip.json'),
    trace: () => import('./traces/gzip.json'),
  },
  {
    name: 'bzip2',
    standsInFor: 'bzip2',
    doing: 'packing and unpacking an 83 MiB archive in memory',
    recording: () => import('./recordings/bzip2.json'),
    run: () => import('./runs/bzip2.json'),
    trace: () => import('./traces/bzip2.json'),
  },
  {
    name: 'gcc',
    standsInFor: 'gcc',
    doing: 'compiling six C libraries at -O2',
    recording: () => import('./recordings/gcc.json'),
    run: () => import('./runs/gcc.json'),
    trace: () => import('./traces/gcc.json'),
  },
  {
    name: 'perl',
    standsInFor: 'perlbmk',
    doing: 'formatting and indexing its own manual',
    recording: () => import('./recordings/perl.json'),
    run: () => import('./runs/perl.json'),
    trace: () => import('./traces/perl.json'),
  },
  {
    name: 'gap',
    standsInFor: 'gap',
    doing: 'computing character tables of groups',
    recording: () => import('./recordings/gap.json'),
    run: () => import('./runs/gap.json'),
  },
  {
    name: 'link-grammar',
    standsInFor: 'parser',
    doing: 'parsing 70 English sentences',
    recording: () => import('./recordings/link-grammar.json'),
    run: () => import('./runs/link-grammar.json'),
  },
  {
    name: 'gnuchess',
    standsInFor: 'crafty',
    doing: 'searching an opening',
    recording: () => import('./recordings/gnuchess.json'),
  },
  {
    name: 'povray',
    standsInFor: 'eon',
    doing: 'rendering a scene of 148,000 objects',
    recording: () => import('./recordings/povray.json'),
    run: () => import('./runs/povray.json'),
  },
  {
    name: 'glpk',
    standsInFor: 'mcf',
    doing: 'solving a flow problem of 160,000 arcs',
    recording: () => import('./recordings/glpk.json'),
    run: () => import('./runs/glpk.json'),
    trace: () => import('./traces/glpk.json'),
  },
  {
    name: 'sqlite',
    standsInFor: 'vortex',
    doing: 'querying 2 million rows in memory',
    recording: () => import('./recordings/sqlite.json'),
    run: () => import('./runs/sqlite.json'),
    trace: () => import('./traces/sqlite.json'),
  },
  {
    name: 'iverilog',
    standsInFor: 'vpr',
    doing: 'simulating a circuit of 100,000 gates',
    recording: () => import('./recordings/iverilog.json'),
    run: () => import('./runs/iverilog.json'),
  },
  {
    name: 'graywolf',
    standsInFor: 'twolf',
    doing: 'placing 50,000 standard cells',
    recording: () => import('./recordings/graywolf.json'),
    run: () => import('./runs/graywolf.json'),
  },
];
