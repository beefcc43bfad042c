import {
  builtIns,
  type DecodedScenario,
  extendRegistry,
  type Failure as RunFailure,
  missingReferences,
  type PlannedRun,
  type Problem,
  type Reference,
  type Registry,
} from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import type { TaskEither } from 'fp-ts/lib/TaskEither.js';
import { resolve } from 'node:path';
import type { Failure } from '../failure.js';
import { isFileWorkload, isPluginFile } from '../scenario/paths.js';
import { reportInputs } from '../watch/inputs.js';
import type { Probe } from './load-plugin.js';

/** A plug-in or a workload's file. */
interface Input {
  readonly files: readonly string[];
  readonly failure?: RunFailure;
}

export interface Loaded {
  readonly registry: Registry;
  /** By the name that the scenario gave. */
  readonly inputs: ReadonlyMap<string, Input>;
}

interface Host {
  readonly folder: string;
  readonly refuse: (problem: Problem) => Failure;
  readonly probe?: Probe;
}

type Found = E.Either<Failure, Input & { readonly exports: object; readonly plugin?: string }>;

// The readers and jiti are imported on demand, as a run of built-in parts needs neither.
async function asWorkloadFile(name: string, { folder }: Host): Promise<Found | undefined> {
  const opened = await (
    await import('../scenario/open-workload.js')
  ).openNamedWorkload(name, folder);
  if (opened === undefined || E.isLeft(opened)) return opened;
  reportInputs(opened.right.files);
  return E.right({ exports: [opened.right.workload], files: opened.right.files });
}

async function asPlugin(reference: Reference, host: Host): Promise<Found | undefined> {
  const plugin = (reference.plugin ?? reference.name)!;
  const { findPlugin, pluginFiles } = await import('./plugin-files.js');
  const file = findPlugin(plugin, host.folder);
  if (file === undefined) {
    if (reference.plugin === undefined && !isPluginFile(plugin)) return undefined;
    reportInputs([resolve(host.folder, plugin)]);
    const message = isPluginFile(plugin)
      ? `there is no file ${resolve(host.folder, plugin)}`
      : `"${plugin}" is neither a .ts or .js file nor a package installed in ${host.folder}`;
    return E.left(host.refuse({ place: reference.place, message }));
  }
  // Only the thread that plans an experiment probes, and only it has a use for the files.
  const files = host.probe ? pluginFiles(file) : [];
  // Any other file that it names may be one that it writes, which would have it run for ever.
  reportInputs(files.filter((path) => isPluginFile(path) || path.endsWith('.json')));
  const loaded = await (await import('./load-plugin.js')).loadPlugin(reference, file, host);
  if (E.isLeft(loaded)) return loaded;
  return E.right({ ...loaded.right, plugin, files });
}

async function find(reference: Reference, host: Host): Promise<Found | undefined> {
  const { kind, name, plugin } = reference;
  const mayBeFile = kind === 'workload' && plugin === undefined;
  return (mayBeFile ? await asWorkloadFile(name!, host) : undefined) ?? asPlugin(reference, host);
}

/** The built-ins, with the plug-ins and files that a scenario names. Unknown names are left. */
export const loadRegistry =
  (scenario: DecodedScenario, host: Host): TaskEither<Failure, Loaded> =>
  async () => {
    let registry = builtIns;
    const inputs = new Map<string, Input>();
    const tried = new Set<string | undefined>();
    for (;;) {
      const next = missingReferences(scenario, registry).find(
        ({ name, plugin }) => !tried.has(plugin ?? name),
      );
      if (!next) return E.right({ registry, inputs });
      const name = (next.plugin ?? next.name)!;
      tried.add(name);
      const found = await find(next, host);
      if (found === undefined) continue;
      if (E.isLeft(found)) return found;
      const { exports, plugin, ...input } = found.right;
      const extended = extendRegistry(registry, exports, plugin);
      if (E.isLeft(extended)) return E.left(host.refuse(extended.left));
      registry = extended.right;
      inputs.set(name, input);
    }
  };

/** Reads the file of a run's workload, in the way that the run's parameters say. */
export const openFiles =
  (run: PlannedRun): TaskEither<Failure, PlannedRun> =>
  async () =>
    isFileWorkload(run.setup.workload.workload.name)
      ? (await import('../scenario/open-workload.js')).withFileOpened(run)()
      : E.right(run);

/** Adds every bundled recording, which a run opens only when it names one. */
export async function withBundledRecordings(registry: Registry): Promise<Registry> {
  const recordings = await (await import('../scenario/open-workload.js')).openBundledRecordings();
  const fresh = recordings.filter(({ name }) => !registry.some((entry) => entry.name === name));
  return E.getOrElse(() => registry)(extendRegistry(registry, fresh));
}
