import { toText } from '@mxtlab/report';
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { cases } from './cases.js';
import { measureCores } from './cores.js';
import { buildGuest } from './guest.js';
import { type Boot, countsIn, replayOnLinux } from './measure.js';
import { mechanismCases } from './mechanisms/cases.js';
import { validateMechanisms } from './mechanisms/validate-mechanisms.js';
import { programs } from './programs/programs.js';
import { validatePrograms } from './programs/validate-programs.js';
import { publish } from './publish.js';
import { type Measured, recorded, releasesOf, withBoots } from './recorded.js';
import { rowsOf, scoreOf, TARGET } from './score.js';
import { coreError, coreTable, countTable, groupsOf, scoreTable } from './tables.js';

const CORES = 'cores';
const PAGING = cases.map(({ name }) => name);
const names = [...PAGING, CORES, ...[...programs, ...mechanismCases].map(({ name }) => name)];

/** One for each machine, of those whose counts vary least from boot to boot. */
const QUICK = ['server/uniform', 'zram/uniform', 'zswap/write-loop', 'tiered-roomy/read-loop'];
/** Stock Linux dies here, and the paper's policy does not. */
const QUICK_MECHANISMS = ['mechanisms/overwrite/fast/none', 'mechanisms/overwrite/fast/paper'];

/** A name stands for its case, or for all that begin with it and a slash. */
function parseCases(text: string, earlier: readonly string[] = []): string[] {
  const named = names.filter((name) => name === text || name.startsWith(`${text}/`));
  if (named.length > 0) return [...earlier, ...named];
  throw new InvalidArgumentError(
    'Give a case, such as zram/uniform, or its start, such as mechanisms/flip.',
  );
}

function parseBoots(text: string): number {
  if (/^[1-9]\d?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 to 99.');
}

const command = new Command('npm run validate --')
  .description('Runs the same cases on Linux 6.12 in QEMU and on the model.')
  .addArgument(new Argument('[cases...]', 'default: all').argParser(parseCases))
  .addOption(new Option('--boots <n>', 'for each case').argParser(parseBoots).default(3))
  .addOption(
    new Option('--quick', 'six cases, one boot each').implies({ boots: 1 }).conflicts('write'),
  )
  .addOption(
    new Option(
      '--unbound',
      'let Linux allocate on the lower node too, as the model does not',
    ).conflicts(['recorded', 'write']),
  )
  .option('--recorded', 'use the counts that are checked in, and boot nothing')
  .option('--write', 'check in the counts, and rewrite the tables and the plot in docs/')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse();
const flags = command.opts<{
  boots: number;
  quick?: true;
  unbound?: true;
  recorded?: boolean;
  write?: boolean;
}>();
const given: string[] = command.processedArgs[0] ?? [];
const asked = given.length > 0 ? given : flags.quick ? [...QUICK, ...QUICK_MECHANISMS] : names;
const chosen = cases.filter(({ name }) => asked.includes(name));
const chosenPrograms = programs.filter(({ name }) => asked.includes(name));
const chosenMechanisms = mechanismCases.filter(({ name }) => asked.includes(name));
const hasPaging = PAGING.some((name) => asked.includes(name));

async function measure(): Promise<Measured> {
  const release = await buildGuest();
  const boots: Record<string, Boot[]> = {};
  for (const [at, each] of chosen.entries()) {
    console.error(`Booting ${each.name} (${at + 1} of ${chosen.length})`);
    const nodes = each.nodes && { nodes: { ...each.nodes, isBound: !flags.unbound } };
    const own: Boot[] = (boots[each.name] = []);
    while (own.length < flags.boots) own.push(countsIn(await replayOnLinux({ ...each, ...nodes })));
  }
  return { release, boots, cores: asked.includes(CORES) ? await measureCores() : [] };
}

async function validate(): Promise<boolean> {
  const measured = flags.recorded ? recorded : await measure();
  const rows = chosen.flatMap((each) => rowsOf(each, measured.boots[each.name]!));
  const cores = asked.includes(CORES) ? measured.cores : [];
  console.log(`Linux ${releasesOf(measured)}${flags.recorded ? ', as recorded' : ''}\n`);
  for (const table of [countTable(rows), coreTable(cores), scoreTable(rows)]) {
    if (table.rows.length > 0) console.log(`${table.title}\n${toText(table)}`);
  }
  if (flags.write) {
    const isPart = hasPaging && chosen.length < cases.length;
    const kept = {
      ...(chosen.length < cases.length ? withBoots(recorded, measured) : measured),
      cores: cores.length > 0 ? cores : recorded.cores,
    };
    const all = isPart ? cases.flatMap((each) => rowsOf(each, kept.boots[each.name]!)) : rows;
    publish(kept, hasPaging ? all : undefined);
  }
  return (
    groupsOf(rows).every(([, group]) => scoreOf(group).isMet) &&
    cores.every((core) => Math.abs(coreError(core)) <= TARGET.zram)
  );
}

try {
  const met = {
    'paging and cores': !(hasPaging || asked.includes(CORES)) || (await validate()),
    programs: await validatePrograms(chosenPrograms, flags),
    mechanisms: await validateMechanisms(chosenMechanisms, flags),
  };
  const missed = Object.entries(met).flatMap(([part, isMet]) => (isMet ? [] : part));
  if (missed.length > 0) throw new Error(`a target is missed for ${missed.join(', and for ')}`);
} catch (error) {
  console.error(`validate: ${(error as Error).message}`);
  process.exitCode = 1;
}
