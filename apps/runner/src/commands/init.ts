import type { PolicySlot } from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Command } from '../command.js';
import { badInput, badPath } from '../failure.js';
import { findInstallation } from '../starter/installation.js';
import {
  experimentFiles,
  machineFor,
  manifestOf,
  projectFiles,
  tsconfig,
} from '../starter/starter-files.js';
import { supplyFrom } from '../starter/supply.js';
import { print, printJson } from '../terminal.js';

const shellWord = (word: string): string =>
  /^[\w./][\w./-]*$/.test(word) ? word : `'${word.replace(/^-/, './-').replaceAll("'", "'\\''")}'`;

const USUAL_SLOTS = { paper: 'stall', tiered: 'placement', zswap: 'daemon' } as const;

const PURPOSES: Readonly<Record<string, string>> = {
  'scenario.yaml': 'the machine, workloads and policies to compare',
  'my-policy.ts': 'a working policy, for you to edit',
  'my-policy.test.ts': 'its unit test',
  'scenario.schema.json': 'for completion in an editor',
  'strategies.yml': 'a GitHub workflow',
  mxtlab: 'a copy of mxtlab, for CI to install',
};

function purposeOf(file: string): string {
  const purpose = PURPOSES[basename(file)];
  return purpose ? `: ${purpose}` : '';
}

interface InitFlags {
  readonly json?: boolean;
  readonly machine?: keyof typeof USUAL_SLOTS;
  readonly slot?: PolicySlot;
}

const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

function slotOf({ machine, slot = USUAL_SLOTS[machine ?? 'paper'] }: InitFlags) {
  const own = machineFor(slot);
  return machine === undefined || machine === own
    ? E.right(slot)
    : E.left(
        badInput(
          `--slot ${slot} starts on the ${own} machine; leave --machine out, and edit scenario.yaml`,
        ),
      );
}

/** Writes what the folder lacks of a project. Gives the paths that it wrote, and those that it kept. */
function writeProject(folder: string, slot: PolicySlot) {
  const supply = supplyFrom(findInstallation());
  const at = (name: string): string => join(folder, name);
  const experiment = experimentFiles(slot, supply.library);
  const taken = Object.keys(experiment).map(at).filter(exists);
  if (taken.length > 0) {
    return E.left(
      badInput(`${taken.join(', ')}: already there, so nothing was written; name another folder`),
    );
  }
  const folderName = basename(resolve(folder));
  const texts = Object.entries({ ...experiment, ...projectFiles(slot, folderName, supply) });
  const hasManifest = exists(at('package.json'));
  const hasLibrary =
    hasManifest && readFileSync(at('package.json'), 'utf8').includes(`"${supply.library}":`);
  const writers = [
    ...texts.map(
      ([name, text]) => [name, (to: string) => writeFileSync(to, text, { flag: 'wx' })] as const,
    ),
    ...(hasLibrary ? [] : Object.entries(supply.copies)),
  ].map(([name, write]) => ({ path: at(name), write }));
  const fresh = writers.filter(({ path }) => !exists(path));
  const kept = writers.filter((each) => !fresh.includes(each)).map(({ path }) => path);
  for (const { path } of fresh) mkdirSync(dirname(path), { recursive: true });
  // A copy is the likeliest to fail, and with no scenario there yet the command can be given again.
  for (const { path, write } of fresh.toReversed()) write(path);
  const { type, scripts, devDependencies } = manifestOf(slot, folderName, supply);
  const lacked = Object.entries(devDependencies).filter(
    ([name]) => !hasLibrary || !(name in supply.dependencies),
  );
  const wanted = {
    'package.json': { type, scripts, devDependencies: Object.fromEntries(lacked) },
    'tsconfig.json': tsconfig,
  };
  const advice = Object.entries(wanted)
    .filter(([name]) => kept.includes(at(name)))
    .map(
      ([name, keys]) =>
        `The test and the workflow need this in ${at(name)}:\n${JSON.stringify(keys, null, 2)}`,
    );
  return E.right({ files: fresh.map(({ path }) => path), kept, advice });
}

export const init: Command<InitFlags> = ([folder = '.'], flags) =>
  pipe(
    slotOf(flags),
    E.flatMap((slot) => E.flatten(E.tryCatch(() => writeProject(folder, slot), badPath(folder)))),
    E.map(({ files, kept, advice }) => {
      if (flags.json) return printJson({ formatVersion: 1, files, kept });
      const enter = folder === '.' ? '' : `cd ${shellWord(folder)} && `;
      print(
        [
          ...files.map((file) => `Wrote ${file}${purposeOf(file)}`),
          ...kept.map((file) => `Kept ${file}, which was already there`),
          ...advice,
          '',
          `To compare the policy with the baseline: mxtlab compare ${shellWord(files[0]!)}`,
          `To run its unit test: ${enter}npm install && npm test`,
        ].join('\n'),
      );
    }),
    TE.fromEither,
  );
