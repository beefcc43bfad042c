import type { MemoryController } from '@mxtlab/hw-controller';
import type { KernelCosts } from '../contract/options.js';
import type { Clock } from '../cpu/clock.js';
import type { Mappings } from '../memory/mappings.js';
import type { NodeState } from '../memory/node-state.js';

interface Parts {
  readonly costs: KernelCosts;
  readonly controller: MemoryController;
  readonly clock: Clock;
  readonly mappings: Mappings;
}

/** Moves pages between nodes. The copy goes through the device's cache like any other access. */
export class Migrator {
  seconds = 0;

  constructor(private readonly parts: Parts) {}

  /** A frame of `node` must be free. Gives the one that it took. */
  move(from: number, node: NodeState, protection: number): number {
    const { costs, controller, mappings } = this.parts;
    const { linesPerPage, carriesBytes, slotSizes } = controller;
    const to = node.pool.take();
    this.spend(costs.migrateSeconds ?? 0);
    for (let index = 0; index < linesPerPage; index++) {
      // One of the two is in DRAM, so the second access cannot displace the first.
      const source = controller.load(from * linesPerPage + index);
      this.spend(controller.latencySeconds);
      const target = controller.overwrite(to * linesPerPage + index);
      this.spend(controller.latencySeconds);
      if (carriesBytes) controller.bytesAt(target).set(controller.bytesAt(source));
      else slotSizes[target] = slotSizes[source]!;
    }
    mappings.migrate(from, to, protection);
    return to;
  }

  private spend(seconds: number): void {
    this.seconds += seconds;
    this.parts.clock.seconds += seconds;
  }
}
