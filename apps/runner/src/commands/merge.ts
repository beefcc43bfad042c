import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Command } from '../command.js';
import { findShards } from '../experiment/find-shards.js';
import type { OutputFlags } from '../experiment/flags.js';
import { joinShards } from '../experiment/join-shards.js';
import { publish } from '../experiment/publish.js';
import { openGate } from '../gate/gate.js';

export const merge: Command<OutputFlags> = (places, flags) =>
  pipe(
    openGate(flags),
    TE.bindTo('gate'),
    TE.bind('shards', () => findShards(places)),
    TE.bind('addresses', ({ shards }) => TE.fromEither(joinShards(shards))),
    TE.flatMap(({ gate, shards, addresses }) =>
      publish(addresses, { ...flags, ...gate }, shards[0]!.sensitivity),
    ),
  );
