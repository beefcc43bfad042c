import { scenarioSchema } from '@mxtlab/simulator';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Command } from '../command.js';
import { registryWith } from '../plugins/plugin-registry.js';
import { printJson } from '../terminal.js';
import { probeOnce } from '../workers/probe-once.js';

export const schema: Command<{ plugin?: readonly string[] }> = (_, { plugin }) =>
  TE.Functor.map(registryWith(plugin, probeOnce), (registry) =>
    printJson(scenarioSchema(registry)),
  );
