import type { RunResult } from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { resolve } from 'node:path';
import { fullName, type Labels } from '../execution/run-name.js';
import { policyUsesPlugin } from '../execution/run-request.js';
import { badInput, type Failure } from '../failure.js';
import { makeWayFor } from '../own-file.js';
import { type GateFlags, USUAL_TOLERANCE } from './flags.js';
import { JUNIT_OPENING } from './junit.js';
import { isSafe, regressionsOf } from './regressions.js';
import { openStore } from './store.js';
import { keyOf, readStoredRuns, type StoredRun } from './stored-results.js';

type Planned = Labels & Pick<RunResult, 'scenario'>;

/** What runs are held to. */
export interface Gate extends GateFlags {
  readonly stored?: ReadonlyMap<string, StoredRun>;
}

/** How one run fared against it. */
export interface Finding {
  readonly run: RunResult;
  readonly isJudged: boolean;
  /** It did not meet `--require safe`. */
  readonly isUnsafe: boolean;
  readonly regressions: readonly string[];
  /** `--against` has no such run. */
  readonly isNew: boolean;
}

/** A label stands for its sweeps too, whose labels go on from it with `key=value`. */
const answersTo = (run: Planned, name: string): boolean =>
  run.policy === name ||
  (run.policy.startsWith(name) && /^ \w+\.\S+=/.test(run.policy.slice(name.length))) ||
  (name === 'plugins' && policyUsesPlugin(run.scenario));

const isJudged = (run: Planned, { judge }: Gate): boolean =>
  judge?.some((name) => answersTo(run, name)) ?? true;

type Flags = GateFlags & { readonly out: string };

function checkFlags({ require, against, tolerance, judge, out }: Flags): E.Either<Failure, void> {
  if (against !== undefined && resolve(against) === resolve(out, 'results.json')) {
    const fix = 'copy it elsewhere, or keep the figures with --store';
    return E.left(
      badInput(`--against ${against}: these runs would replace it, and then pass; ${fix}`),
    );
  }
  if (tolerance && against === undefined) return E.left(badInput('--tolerance needs --against'));
  const isIdle = judge && !require && against === undefined;
  return isIdle
    ? E.left(badInput('--judge needs --require safe or --against'))
    : E.right(undefined);
}

/** Checks the files that the flags name before any run is spent. */
export const openGate = (flags: Flags): TE.TaskEither<Failure, Gate> =>
  pipe(
    TE.fromEither(checkFlags(flags)),
    TE.tap(() =>
      flags.junit === undefined
        ? TE.right(undefined)
        : makeWayFor('--junit', flags.junit, JUNIT_OPENING),
    ),
    TE.tap(() =>
      flags.store === undefined ? TE.right(undefined) : TE.asUnit(openStore(flags.store)),
    ),
    TE.flatMap(() =>
      flags.against === undefined
        ? TE.right<Failure, Gate>(flags)
        : TE.Functor.map(readStoredRuns(flags.against), (stored) => ({ ...flags, stored })),
    ),
  );

/** Refuses a gate that no run of the whole experiment could fail. */
export function checkGateApplies(gate: Gate, runs: readonly Planned[]): E.Either<Failure, void> {
  const { judge = [], stored, against } = gate;
  const stray = judge.find((name) => !runs.some((run) => answersTo(run, name)));
  if (stray !== undefined) {
    const labels = [...new Set(runs.map(({ policy }) => policy))];
    const cause =
      stray === 'plugins' ? 'no policy uses a plug-in' : `no policy is labelled "${stray}"`;
    const more = labels.length > 10 ? ', ...' : '';
    return E.left(
      badInput(
        `--judge: ${cause}; the policies are ${labels
          .slice(0, 10)
          .map((it) => it.replaceAll(',', '\\,'))
          .join(', ')}${more}`,
      ),
    );
  }
  const judged = runs.filter((run) => isJudged(run, gate));
  if (!stored || judged.some((run) => stored.has(keyOf(run)))) return E.right(undefined);
  const [theirs] = stored.values();
  const has = theirs ? `has ${fullName(theirs)}` : 'has no runs';
  return E.left(
    badInput(
      `--against ${against}: it has none of the runs to be judged, such as ${fullName(judged[0]!)}; ` +
        `it ${has}. Add them to it with --store.`,
    ),
  );
}

export const findingsOf = (runs: readonly RunResult[], gate: Gate): Finding[] =>
  runs.map((run) => {
    const judged = isJudged(run, gate);
    const stored = judged ? gate.stored?.get(keyOf(run)) : undefined;
    return {
      run,
      isJudged: judged,
      isUnsafe: judged && gate.require === 'safe' && !isSafe(run),
      regressions: stored ? regressionsOf(run, stored, gate.tolerance ?? USUAL_TOLERANCE) : [],
      isNew: judged && gate.stored !== undefined && !stored,
    };
  });
