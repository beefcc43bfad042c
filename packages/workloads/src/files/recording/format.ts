import * as t from 'io-ts';

export const FORMAT = 'mxtlab-recording';
export const FORMAT_VERSION = 3;
export const RECORDING_MAGIC = `{"format":"${FORMAT}"`;

/** A recording is held in memory while it is replayed. */
export const MAX_RECORDING_BYTES = 2 ** 30;
/** One sample of 128 GiB, all changed. */
export const MAX_SAMPLE_BYTES = 2 ** 27;

const SIZES = [32, 64, 128, 256, 512, 1024, 2048, 4096];

const numberWhere = (name: string, holds: (value: number) => boolean) =>
  new t.Type<number>(
    name,
    t.number.is,
    (value, context) =>
      typeof value === 'number' && holds(value) ? t.success(value) : t.failure(value, context),
    t.identity,
  );

const count = numberWhere('a whole number', (value) => Number.isSafeInteger(value) && value >= 0);
const seconds = numberWhere('0 to 10^9 seconds', (value) => value >= 0 && value <= 1e9);

/** Each is a first page and a count. */
const runs = t.array(t.tuple([count, count]));

const SAMPLING = { referenced: null, idle: null, damon: null, none: null };
/** How a recorder learns what is in use. All but `none` count the touched pages of each mapping. */
export type Method = keyof typeof SAMPLING;

export const Header1 = t.type({
  /** The command's name, without its folder or arguments. */
  program: t.string,
  codec: t.string,
  lineBytes: numberWhere('a line size', (value) => value >= 256 && SIZES.includes(value)),
  sectorBytes: numberWhere('a sector size', (value) => SIZES.slice(0, -1).includes(value)),
  intervalSeconds: seconds,
});

/** What version 2 adds to the header. */
export const Header2 = t.type({
  method: t.keyof(SAMPLING),
  /** Whether the TLB was flushed whenever the accessed bits were cleared. */
  flushesTlb: t.boolean,
  /** The codec of each sample's `pageSizes`. */
  pageCodec: t.string,
});

/** Version 3 adds the method `exact`, which traces every reference. */
export const Header3 = t.type({
  ...Header2.props,
  method: t.keyof({ ...SAMPLING, exact: null }),
  /** Tracing cost it no CPU time, so it may have run by the clock, and done less work than untraced. */
  ranByTheClock: t.boolean,
});
export type Header = t.TypeOf<typeof Header1> & Partial<t.TypeOf<typeof Header3>>;

/** What changed since the sample before. Pages are numbered densely over the whole process tree. */
export const Sample1 = t.type({
  seconds,
  processes: count,
  freed: runs,
  /** Each is a first page and a size code for every line from there on. */
  written: t.array(t.tuple([count, t.string])),
});

/** What version 2 adds to a sample. */
export const Sample2 = t.type({
  /** Of all processes, since the sample before, less `costSeconds`. */
  cpuSeconds: seconds,
  /** An estimate of what it cost them to set the accessed bits again. */
  costSeconds: seconds,
  /** A size code for each page of `written`, compressed whole. */
  pageSizes: t.string,
  /** The new pages that show a file on disk. */
  files: runs,
  /** Pages that are new to a mapping: its number, a first page and a count. */
  placed: t.array(t.tuple([count, count, count])),
  /** The CPU time from the clearing of the accessed bits to each look at them, less that cost. */
  looks: t.array(seconds),
  /** A mapping, and how many more of its pages each look found touched. New pages do not count. */
  used: t.array(t.tuple([count, t.array(count)])),
  /** In base64, a bit for each page that the kernel named as touched, lowest first. */
  touched: t.string,
  /** Resident pages that are part of a huge page. */
  hugePages: count,
});

/** What version 3 adds to a sample. */
export const Sample3 = t.type({
  /** As `pageSizes`, under zstd. */
  zstdSizes: t.string,
  /** The CPU time in which use was seen. `looks` and `used` may be the mean of several windows. */
  watchedSeconds: seconds,
  /** All the pages that are now locked in memory. */
  locked: runs,
  /** All the pages that are now freed lazily. */
  lazy: runs,
  /** Pages in files that are open and not mapped, whose use cannot be seen. */
  unmappedPages: count,
  /** Under the method `exact`: the references in each class of depth (see depths.ts). */
  depths: t.type({ anonymous: t.array(count), files: t.array(count) }),
});

/** What the last sample may add. */
export const Closing = t.partial({
  /** By how much resident memory, at its largest, exceeded what any sample could read. */
  unreadPages: count,
});
type Additions = t.TypeOf<typeof Sample2> & t.TypeOf<typeof Closing>;
export type Sample3 = t.TypeOf<typeof Sample1> & Additions & t.TypeOf<typeof Sample3>;
export type Sample2 = t.TypeOf<typeof Sample1> & Additions & Partial<Sample3>;
export type Sample = t.TypeOf<typeof Sample1> & Partial<Sample3>;

export const End = t.type({ endSeconds: seconds, samples: count });
export type End = t.TypeOf<typeof End>;
