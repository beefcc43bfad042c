import type { Failure as RunFailure, Reference } from '@mxtlab/simulator';
import { pluginStack } from '@mxtlab/simulator/engine';
import * as E from 'fp-ts/lib/Either.js';
import { basename } from 'node:path';
import { badInput, causeOf, type Failure } from '../failure.js';
import { whileLoading } from '../plugin-output.js';
import { importPlugin, PluginSyntaxError } from './import-plugin.js';
import { withSourceStack } from './source-stack.js';

/** Why a file hangs or kills the thread that imports it, if it does. */
export type Probe = (file: string) => Promise<string | undefined>;

export interface LoadedPlugin {
  readonly exports: object;
  readonly failure?: RunFailure;
}

/** Holds the place of what a failed plug-in should have exported, so that its runs can fail. */
function placeholder({ kind, name, plugin }: Reference, message: string): object {
  const fail = (): never => {
    throw new Error(message);
  };
  const label = plugin !== undefined && name !== undefined ? name : basename((plugin ?? name)!);
  if (kind === 'workload') return { name: label, plan: fail };
  if (kind === 'codec') return { name: label, compressedBits: fail, encode: fail, decode: fail };
  const slot = kind === undefined || kind === 'policy' ? 'watermark' : kind;
  return { name: label, slot, create: fail };
}

const isCaller = (frame: string): boolean => /node_modules[/\\]jiti[/\\]/.test(frame);

/** A file that does not parse is bad input. One that throws or hangs fails only its own runs. */
export async function loadPlugin(
  reference: Reference,
  file: string,
  { folder, probe }: { readonly folder: string; readonly probe?: Probe },
): Promise<E.Either<Failure, LoadedPlugin>> {
  const failed = (cause: string, stack?: string): E.Either<Failure, LoadedPlugin> => {
    const message = `while it was imported: ${cause.split('\nRequire stack:')[0]}`;
    const source = `plug-in "${reference.plugin ?? reference.name}"`;
    const exports = { default: placeholder(reference, message) };
    const failure = withSourceStack(
      { source, seconds: 0, message, ...(stack && { stack }) },
      folder,
    );
    return E.right({ exports, failure });
  };
  const fatal = await probe?.(file);
  if (fatal !== undefined) return failed(fatal);
  try {
    return E.right({ exports: await whileLoading(file, () => importPlugin(file)) });
  } catch (thrown) {
    if (thrown instanceof PluginSyntaxError) return E.left(badInput(thrown.message));
    const message = thrown instanceof Error ? thrown.message : causeOf(thrown);
    // Node's word for a missing module lists the host's paths.
    const isMissing = message.includes('\nRequire stack:');
    return failed(message, isMissing ? undefined : pluginStack(thrown, { isCaller }));
  }
}
