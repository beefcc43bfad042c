import * as E from 'fp-ts/lib/Either.js';
import * as NEA from 'fp-ts/lib/ReadonlyNonEmptyArray.js';
import { dirname } from 'node:path';
import { badInput, type Failure } from '../failure.js';
import { digestOf } from './digest.js';
import type { FoundShard } from './find-shards.js';
import type { RunAddress } from './saved-run.js';

const MOST_NAMED = 30;

function whyForeign(shard: FoundShard, model: FoundShard): string {
  if (shard.code !== model.code) return 'was run by another version or build of mxtlab';
  if (shard.experiment !== model.experiment) return 'has another scenario, plug-in or input file';
  return `is one of ${shard.count} shards, not of ${model.count}`;
}

/** Every run of the experiment in its unsharded order, or all that is wrong with the set. */
export function joinShards(shards: readonly FoundShard[]): E.Either<Failure, RunAddress[]> {
  const sets = NEA.groupBy((shard: FoundShard) => `${shard.experiment}/${shard.count}`)(shards);
  const members = Object.values(sets).reduce((most, set) =>
    set.length > most.length ? set : most,
  );
  const model = members[0];
  const byIndex = NEA.groupBy((shard: FoundShard) => String(shard.index))(members);
  const label = (index: number) => `${index}/${model.count}`;

  const missing = NEA.range(1, model.count).filter((index) => !byIndex[index]);
  const named = missing.slice(0, MOST_NAMED).map(label).join(', ');
  const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : '';
  const problems = [
    ...(missing.length > 0 ? [`missing: shard ${named}${more}`] : []),
    ...Object.values(byIndex)
      .filter((copies) => copies.length > 1)
      .map(
        (copies) =>
          `repeated: shard ${label(copies[0].index)} is in ${copies.map(({ path }) => path).join(' and ')}`,
      ),
    ...shards
      .filter((shard) => !members.includes(shard))
      .map((shard) => `foreign: ${shard.path} ${whyForeign(shard, model)} (unlike ${model.path})`),
  ];
  if (problems.length > 0) {
    return E.left(badInput(['these shards do not make one experiment', ...problems].join('\n  ')));
  }

  const runs = members
    .flatMap(({ path, keys, index, count }) =>
      keys.map((key, turn) => ({ folder: dirname(path), key, position: turn * count + index })),
    )
    .sort((a, b) => a.position - b.position)
    .map(({ folder, key }) => ({ folder, key }));
  const designs = new Set(members.map(({ sensitivity }) => JSON.stringify(sensitivity)));
  return digestOf(runs.map(({ key }) => key)) === model.experiment && designs.size === 1
    ? E.right(runs)
    : E.left(badInput(`the list of runs in ${model.path} or one of its fellows is damaged`));
}
