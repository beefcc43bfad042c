import type { Node } from '../paging/node.js';
import type { Demoter } from './demoter.js';
import type { Migrator } from './migrator.js';
import type { Promoter } from './promoter.js';
import type { Protector } from './protector.js';

/**
 * What joins the compressed node to the DRAM in front of it. Nothing is allocated on that node: pages
 * arrive by demotion, and leave by promotion or for swap. The placement strategy decides each move.
 */
export interface LowerTier {
  readonly dram: Node;
  readonly demoter: Demoter;
  readonly promoter: Promoter;
  readonly migrator: Migrator;
  readonly protector: Protector;
  /** Gives the placement strategy its turn. */
  tick(): void;
}
