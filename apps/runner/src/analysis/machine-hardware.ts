import { codecs as builtInCodecs } from '@mxtlab/compressor';
import type { Machine } from '@mxtlab/simulator';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { setupOf } from '../execution/execute-run.js';
import type { RunRequest } from '../execution/run-request.js';
import { loadExperiment } from '../experiment/load-experiment.js';
import { badInput, type Failure, toolFailure } from '../failure.js';
import type { Hardware, HardwareFlags } from './hardware.js';
import type { Storage } from './tally.js';

const STORAGE_SETTING =
  /^\s*machines?(\.(line.?size|sector.?size|sector.?sharing|(swap\.)?codec|preset))?\s*=/i;

const poolOf = ({ swap: { pool } }: Machine) => (pool === 'none' ? undefined : pool);

function storageOf(machine: Machine): Storage {
  const { lineBytes, sectorBytes, sectorSharing } = machine;
  const pool = poolOf(machine);
  return { lineBytes, sectorBytes, sectorSharing, ...(pool && { pool }) };
}

/** `--codec` is the pool's on a machine that has one. */
const codecKeyOf = (runs: readonly RunRequest[]): string =>
  runs.some(({ scenario }) => (scenario.machine as Pick<Machine, 'swap'>).swap.pool !== 'none')
    ? 'machine.swap.codec'
    : 'machine.codec';

const machineOf = (run: RunRequest) =>
  run.loadFailure
    ? TE.left(toolFailure(`${run.loadFailure.source} failed ${run.loadFailure.message}`))
    : pipe(
        setupOf(run),
        TE.filterOrElse(
          ({ machine }) => machine.physicalBytes > 0 || poolOf(machine) !== undefined,
          () =>
            badInput(
              `--machine ${run.machine}: it compresses nothing; use zram, zswap, paper or cxl`,
            ),
        ),
        TE.map(({ codec, machine }) => ({
          codec,
          source: builtInCodecs.includes(codec) ? codec.name : run,
          storage: storageOf(machine),
        })),
      );

/** Goes through a scenario, so that names, units and limits are those of a simulated machine. */
export function machineHardware(flags: HardwareFlags): TE.TaskEither<Failure, Hardware> {
  const { codec, machine, plugin, set = [] } = flags;
  const idle = set.find((setting) => !STORAGE_SETTING.test(setting));
  if (idle !== undefined) {
    const keys = 'machine.lineSize, machine.sectorSize, machine.sectorSharing and the codecs';
    return TE.left(badInput(`--set ${idle}: only ${keys} have an effect here`));
  }
  const codecList = codec?.map((name) => name.replaceAll(',', '\\,')).join(',');
  const load = (...more: string[]) =>
    loadExperiment(undefined, { machine, plugin, set: [...set, ...more] });
  return pipe(
    load(),
    TE.flatMap((experiment) => {
      if (!codecList) return TE.right(experiment);
      const setting = `${codecKeyOf(experiment.runs)}=${codecList}`;
      return TE.mapLeft((failure: Failure) => ({
        ...failure,
        message: failure.message.replace(`--set ${setting}`, '--codec'),
      }))(load(setting));
    }),
    TE.flatMap(({ runs }) => TE.traverseSeqArray(machineOf)(runs)),
    TE.filterOrElse(
      (machines) => new Set(machines.map(({ storage }) => JSON.stringify(storage))).size === 1,
      () => badInput('give one pool, line size, sector size and way of sharing at a time'),
    ),
    TE.map((machines) => ({
      storage: machines[0]!.storage,
      codecs: machines.map(({ codec }) => codec),
      codecSources: machines.map(({ source }) => source),
    })),
  );
}
