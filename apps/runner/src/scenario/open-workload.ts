import type { PlannedRun, Workload } from '@mxtlab/simulator';
import {
  bundledRecordings,
  bundledTraces,
  type FileError,
  inputFiles,
  openWorkload,
  parametersOf,
} from '@mxtlab/workloads/files';
import * as E from 'fp-ts/lib/Either.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { isMainThread } from 'node:worker_threads';
import { badFile, type Failure } from '../failure.js';
import { warn } from '../terminal.js';
import { isFileWorkload, mapPath } from './paths.js';

export interface OpenedWorkload {
  readonly workload: Workload;
  readonly files: readonly string[];
}

const BUNDLED = [...bundledRecordings, ...bundledTraces];

const opened = new Map<string, Promise<E.Either<FileError, Workload>>>();

/** Opens each file once a thread. */
async function openAs(name: string, key: string, open: TE.TaskEither<FileError, Workload>) {
  if (!opened.has(key)) opened.set(key, open());
  return E.bimap(badFile, (workload: Workload): Workload => ({ ...workload, name }))(
    await opened.get(key)!,
  );
}

type Values = PlannedRun['setup']['workload']['values'];

const openers = new WeakMap<Workload, (values: Values) => Promise<E.Either<Failure, Workload>>>();

/** Some parameters say how to read the file, so it is opened only when they have been resolved. */
function declare(name: string, reference: string, folder: string): Workload {
  const { running, opening } = parametersOf(reference);
  const declared: Workload = {
    name,
    help: 'the workload in a file',
    parameters: { ...running, ...opening },
    plan() {
      throw new Error(`${name} has not been opened`);
    },
  };
  openers.set(declared, (values) => {
    const options = Object.fromEntries(Object.keys(opening).map((key) => [key, values[key]]));
    // The main thread opens every file as it plans, so workers would only repeat its warnings.
    const open = openWorkload(reference, folder, { ...options, ...(isMainThread && { warn }) });
    return openAs(name, JSON.stringify([folder, reference, options]), open);
  });
  return declared;
}

/** The run with its workload's file read, if it has one. */
export const withFileOpened =
  (run: PlannedRun): TE.TaskEither<Failure, PlannedRun> =>
  async () => {
    const { workload: declared, values } = run.setup.workload;
    const opened = (await openers.get(declared)?.(values)) ?? E.right(declared);
    return E.Functor.map(opened, (workload) => ({
      ...run,
      setup: { ...run.setup, workload: { workload, values } },
    }));
  };

/** A bundled recording, or `image:PATH` and its like for `withFileOpened`, if `name` is one. */
export async function openNamedWorkload(
  name: string,
  folder: string,
): Promise<E.Either<Failure, OpenedWorkload> | undefined> {
  if (isFileWorkload(name)) {
    const reference = mapPath(name, (path) => path);
    const files = inputFiles(reference, folder);
    return E.right({ workload: declare(name, reference, folder), files });
  }
  const bundled = BUNDLED.find((each) => each.name === name.toLowerCase());
  const workload = bundled && (await openAs(bundled.name, bundled.name, bundled.open));
  return workload && E.Functor.map(workload, (workload) => ({ workload, files: [] }));
}

/** Every bundled recording, for listing them and for suggesting their names. */
export async function openBundledRecordings(): Promise<Workload[]> {
  const all = await Promise.all(BUNDLED.map(({ name, open }) => openAs(name, name, open)));
  return all.filter(E.isRight).map(({ right }) => right);
}
