import { codecs as builtInCodecs, mxt, paperGeometry } from '@mxtlab/compressor';
import * as E from 'fp-ts/lib/Either.js';
import type { TaskEither } from 'fp-ts/lib/TaskEither.js';
import type { Failure } from '../failure.js';
import type { Hardware, HardwareFlags } from './hardware.js';

/** Built-in codecs on the paper's machine need no simulator, which is slow to load. */
export const loadHardware =
  (flags: HardwareFlags): TaskEither<Failure, Hardware> =>
  async () => {
    const names = [...new Set(flags.codec ?? [mxt.name])];
    const codecs = names.flatMap((name) => builtInCodecs.filter((codec) => codec.name === name));
    if (flags.machine || flags.plugin || flags.set || codecs.length < names.length) {
      return (await import('./machine-hardware.js')).machineHardware(flags)();
    }
    const storage = { ...paperGeometry, sectorSharing: false };
    return E.right({ storage, codecs, codecSources: names });
  };
