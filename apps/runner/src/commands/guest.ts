import { cacheFolder } from '@mxtlab/guest';
import type { RunResult } from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Command } from '../command.js';
import { executeRun } from '../execution/execute-run.js';
import { prepareFor } from '../execution/guests.js';
import type { RunRequest } from '../execution/run-request.js';
import { loadExperiment } from '../experiment/load-experiment.js';
import { describeRunFailure, type Failure, toolFailure } from '../failure.js';
import { print, printJson } from '../terminal.js';
import { wrapped } from '../wrap.js';

interface GuestFlags {
  readonly set?: readonly string[];
  readonly json?: boolean;
}

/** It needs all that any run does: the controller, the host's files and their shell. */
const TRIAL = { engine: 'linux', machine: { physical: '128MiB' }, workload: 'command:true' };

const ACCELERATORS = {
  emulation: "emulation, whose times rank runs and predict no real machine's",
  kvm: 'KVM, which is untested in mxtlab; --set machine.guest.accelerator=emulation avoids it',
};

function checkBooted({ outcome, failure, command }: RunResult): E.Either<Failure, void> {
  if (failure) return E.left(toolFailure(describeRunFailure(failure)));
  if (outcome === 'completed' && command?.status === 0) return E.right(undefined);
  return E.left(
    toolFailure(`the guest booted, but could not run "true" (${outcome}): ${command?.output}`),
  );
}

const boot =
  (request: RunRequest, json = false): TE.TaskEither<Failure, void> =>
  async () => {
    const startMs = performance.now();
    const result = await executeRun(request);
    const seconds = (performance.now() - startMs) / 1000;
    return E.Functor.map(checkBooted(result), () => {
      const { kernel, accelerator, bootBytes } = result.guest!;
      if (json)
        return printJson({
          formatVersion: 1,
          kernel,
          accelerator,
          bootBytes,
          seconds,
          cache: cacheFolder(),
        });
      const row = (name: string, text: string) => wrapped(`  ${name.padEnd(8)} `, text);
      print(
        [
          `The guest is ready. It booted and ran a command in ${seconds.toFixed(1)} s.`,
          row('kernel', `Linux ${kernel}, which takes ${Math.round(bootBytes / 2 ** 20)} MiB`),
          row('CPU', ACCELERATORS[accelerator]),
          `  cache    ${cacheFolder()}`,
          "Try: mxtlab compare --engine linux --workload 'command:./app' --policy none,paper",
        ].join('\n'),
      );
    });
  };

export const guest: Command<GuestFlags> = (_, { set, json }) =>
  pipe(
    loadExperiment(undefined, { set }, TRIAL),
    TE.tap(({ runs }) => prepareFor(runs)),
    TE.flatMap(({ runs }) => TE.traverseSeqArray((run: RunRequest) => boot(run, json))(runs)),
    TE.asUnit,
  );
