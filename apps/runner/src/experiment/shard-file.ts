import type { SensitivityDesign } from '@mxtlab/studies';
import * as TE from 'fp-ts/lib/TaskEither.js';
import * as t from 'io-ts';
import type { Failure } from '../failure.js';
import { MAX_SHARDS, type Shard } from './flags.js';
import { writeOutput } from './out-folder.js';
import { readStored, STORE_FORMAT_VERSION, storeVersion } from './stored-file.js';

/** With the number that `writeOutput` adds when the plain name is taken. */
export const SHARD_FILE_NAME = /^shard-\d+-of-\d+(\.\d+)?\.json$/;

/** Runs are dealt out like cards, so that each shard gets its share of a slow workload. */
export const shareOf = <A>(runs: readonly A[], { index, count }: Shard): A[] =>
  runs.filter((_, position) => position % count === index - 1);

const digest = t.refinement(t.string, (text) => /^[0-9a-f]{64}$/.test(text));
const ordinal = t.refinement(t.number, (value) => Number.isInteger(value) && value >= 1);

const inputValue = t.union([t.string, t.number, t.boolean]);

const design: t.Type<SensitivityDesign> = t.type({
  machine: t.string,
  inputs: t.readonlyArray(
    t.type({
      key: t.string,
      role: t.keyof({ assumed: null, calibrated: null }),
      given: inputValue,
      points: t.readonlyArray(t.type({ value: inputValue, machine: t.string })),
    }),
  ),
  together: t.readonlyArray(t.type({ values: t.record(t.string, inputValue), machine: t.string })),
  notes: t.readonlyArray(t.string),
});

const shardFileCodec = t.refinement(
  t.intersection([
    t.type({
      formatVersion: storeVersion,
      index: ordinal,
      count: t.refinement(ordinal, (count) => count <= MAX_SHARDS),
      /** The digest of the keys of all the experiment's runs, in order. */
      experiment: digest,
      /** The digest of the build that ran it. */
      code: digest,
      /** The keys of this shard's runs, which are saved beside the file. */
      keys: t.array(digest),
    }),
    /** In a shard of `sensitivity`: what each machine stands for. */
    t.partial({ sensitivity: design }),
  ]),
  ({ index, count }) => index <= count,
);

/** Written when a shard has ended. */
export type ShardFile = t.TypeOf<typeof shardFileCodec>;

export const writeShardFile = (
  folder: string,
  shard: Omit<ShardFile, 'formatVersion'>,
): TE.TaskEither<Failure, string> =>
  writeOutput(
    folder,
    `shard-${shard.index}-of-${shard.count}.json`,
    `${JSON.stringify({ formatVersion: STORE_FORMAT_VERSION, ...shard }, null, 2)}\n`,
  );

export const readShardFile = (path: string): TE.TaskEither<Failure, ShardFile> =>
  readStored(path, shardFileCodec);
