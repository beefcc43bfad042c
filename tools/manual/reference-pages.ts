import { codecs } from '@mxtlab/compressor';
import { format, resolveConfig } from 'prettier';
import { type Blocks, withBlocks } from '../validate/blocks.js';
import { commandBlocks, type DeclaredCommand } from './tables/commands.js';
import { machineBlocks } from './tables/machines.js';
import { nameTable } from './tables/parameters.js';
import { scenarioBlocks } from './tables/scenarios.js';
import { strategyBlocks } from './tables/strategies.js';
import { workloadBlocks } from './tables/workloads.js';

/** The blocks that the declarations give, by their page's name in the manual's reference. */
export const referenceBlocks = (commands: readonly DeclaredCommand[]): Record<string, Blocks> => ({
  'codecs.md': { codecs: nameTable('Codec', codecs) },
  'commands.md': commandBlocks(commands),
  'machine-keys.md': machineBlocks(),
  'scenarios.md': scenarioBlocks(),
  'strategies.md': strategyBlocks(),
  'workloads.md': workloadBlocks(),
});

/** What the page should say. It must have a place for each block, so a new command needs a section. */
export async function freshPage(path: string, text: string, blocks: Blocks): Promise<string> {
  const missing = Object.keys(blocks).find((name) => !text.includes(`<!-- ${name} -->`));
  if (missing) throw new Error(`${path} needs the lines <!-- ${missing} --> and <!-- end -->.`);
  return format(withBlocks(text, blocks), { ...(await resolveConfig(path)), filepath: path });
}
