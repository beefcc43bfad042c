import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Command } from '../command.js';
import { findShards } from '../experiment/find-shards.js';
import type { OutputFlags } from '../experiment/flags.js';
import { joinShards } from '../experiment/join-shards.js';
import { publish } from '../experiment/publish.js';

export const merge: Command<OutputFlags> = (places, flags) =>
  pipe(
    findShards(places),
    TE.flatMap((shards) =>
      pipe(
        TE.fromEither(joinShards(shards)),
        TE.flatMap((addresses) => publish(addresses, flags, shards[0]!.sensitivity)),
      ),
    ),
  );
