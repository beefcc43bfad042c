import { toText } from '@mxtlab/report';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { rewriteBlocks } from '../blocks.js';
import { type MechanismCase, mechanismCases } from './cases.js';
import { type KernelCosts, measureCosts } from './costs.js';
import { bootCase, type MechanismBoot, predictCase } from './runs.js';
import { type MechanismRow, rowOf, scoreOf } from './score.js';
import { groupsOf, mechanismCaseTable, mechanismScoreTable } from './tables.js';

const BOOTS_FILE = 'tools/validate/mechanisms/linux-boots.json';

interface Measured {
  release: string;
  readonly costs: KernelCosts;
  readonly boots: Record<string, MechanismBoot[]>;
}

interface Flags {
  readonly boots: number;
  readonly recorded?: boolean;
  readonly write?: boolean;
}

const readRecorded = (): Measured => JSON.parse(readFileSync(BOOTS_FILE, 'utf8'));

/** Boot `n` of a case has seed `n`. `onBoot` is told of each as it ends. */
async function measure(
  chosen: readonly MechanismCase[],
  boots: number,
  into: Measured,
  onBoot: () => void,
) {
  const seeds = Array.from({ length: boots }, (_, at) => at + 1);
  const queue = chosen.flatMap((each) => seeds.map((seed) => ({ each, seed }))).entries();
  for (const { name } of chosen) into.boots[name] = [];
  async function takeTurns(): Promise<void> {
    for (const [at, { each, seed }] of queue) {
      console.error(`Booting ${each.name} (${at + 1} of ${chosen.length * boots})`);
      const { boot, release } = await bootCase(each, seed);
      into.boots[each.name] = [...into.boots[each.name]!, boot].sort((a, b) => a.seed - b.seed);
      into.release = release;
      onBoot();
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, takeTurns));
}

export const rowsOf = (
  chosen: readonly MechanismCase[],
  { boots, costs }: Measured,
): MechanismRow[] =>
  chosen.flatMap((each) => {
    const own = boots[each.name] ?? [];
    return own.length === 0
      ? []
      : rowOf(
          each,
          own,
          own.map((boot) => predictCase(each, boot, costs)),
        );
  });

/** Says whether every target was met. With `write`, the chosen cases replace their checked-in boots. */
export async function validateMechanisms(
  chosen: readonly MechanismCase[],
  flags: Flags,
): Promise<boolean> {
  if (chosen.length === 0) return true;
  const measured = flags.recorded
    ? readRecorded()
    : { release: '', costs: await measureCosts(), boots: flags.write ? readRecorded().boots : {} };
  const save = () =>
    flags.write && writeFileSync(BOOTS_FILE, `${JSON.stringify(measured, null, 2)}\n`);
  if (!flags.recorded) await measure(chosen, flags.boots, measured, save);
  const rows = rowsOf(chosen, measured);
  for (const table of [mechanismCaseTable(rows), mechanismScoreTable(rows)]) {
    console.log(`${table.title}\n${toText(table)}`);
  }
  if (flags.write) {
    const all = chosen.length === mechanismCases.length ? rows : rowsOf(mechanismCases, measured);
    const differing = all.filter(({ sameOutcome }) => !sameOutcome);
    rewriteBlocks('docs/evidence/validation.md', {
      mechanisms: mechanismScoreTable(all),
      'other-outcomes': mechanismCaseTable(differing),
    });
  }
  return groupsOf(rows).every(([, group]) => scoreOf(group).missed.length === 0);
}
