import type { MemoryController } from '@mxtlab/hw-controller';
import type { Daemon } from '../contract/daemon.js';
import type { DaemonDeciders, Deciders, TierDeciders } from '../contract/decision.js';
import type { KernelOptions } from '../contract/options.js';
import { Clock } from '../cpu/clock.js';
import { Pressure } from '../cpu/pressure.js';
import { Scheduler } from '../cpu/scheduler.js';
import { Spinners } from '../cpu/spinners.js';
import type { Task } from '../cpu/task.js';
import { daemonMemory } from '../daemon/daemon-memory.js';
import { DaemonThread } from '../daemon/daemon-thread.js';
import { Orders } from '../daemon/orders.js';
import { PageNames } from '../daemon/page-names.js';
import { Sampler } from '../daemon/sampler.js';
import type { AddressSpace } from '../memory/address-space.js';
import { Locks } from '../memory/locks.js';
import type { NodeState } from '../memory/node-state.js';
import { modelOf } from '../models/kernel-models.js';
import { Kswapd } from '../paging/kswapd.js';
import type { Node } from '../paging/node.js';
import { PoolWriter } from '../paging/pool-writer.js';
import { Reclaimer } from '../paging/reclaimer.js';
import { Scanner } from '../paging/scanner.js';
import type { WayOut } from '../paging/way-out.js';
import { Demoter } from '../tier/demoter.js';
import type { LowerTier } from '../tier/lower-tier.js';
import { Migrator } from '../tier/migrator.js';
import { Promoter } from '../tier/promoter.js';
import { Protector } from '../tier/protector.js';
import { assembleStorage } from './assemble-storage.js';
import { LiveDaemonView } from './daemon-view.js';
import { FaultHandler } from './fault-handler.js';
import { LiveKernelView } from './kernel-view.js';

/** Builds the kernel's parts and connects them. The paper's machine has one node, and no `tier`. */
export function assemble(
  controller: MemoryController,
  options: KernelOptions,
  policy: Deciders & Partial<TierDeciders & DaemonDeciders>,
  processes: () => readonly Task<AddressSpace>[],
) {
  const costs = options.kernel;
  const model = modelOf(costs);
  const clock = new Clock();
  const pressure = new Pressure();
  const { frames, states, mappings, swap, backend, disk, pager, refaults } = assembleStorage(
    controller,
    options,
    clock,
    pressure,
  );
  const sharedSpaces: AddressSpace[] = [];
  const toSwap: WayOut = { isOpen: () => !swap.isFull, evict: (frame) => pager.evict(frame) };

  function nodeOf(state: NodeState, reclaim: Deciders['reclaim'], wayOut: WayOut): Node {
    const view = new LiveKernelView({ state, controller, clock, pager, sharedSpaces, processes });
    const scanner = new Scanner({
      costs,
      controller,
      clock,
      frames,
      state,
      backend,
      wayOut,
      sharedSpaces,
    });
    const choose = () => reclaim(view, scanner.facade);
    const reclaimer = new Reclaimer({
      costs,
      clock,
      frames,
      mappings,
      state,
      backend,
      wayOut,
      scanner,
      refaults,
      choose,
    });
    const kswapd = new Kswapd({
      clock,
      pressure,
      pool: state.pool,
      disk,
      pager,
      reclaimer,
      // The tier's is woken by DRAM's reclaim, which on a shared CPU goes on and finds the tier full.
      waitsItsTurn: state !== states.home && costs.kswapdShares === true && options.cpus === 1,
    });
    return { state, view, reclaimer, kswapd };
  }

  function tierOf(lower: Node): LowerTier {
    const { placement, dramReclaim } = policy;
    if (!placement || !dramReclaim) throw new TypeError('two nodes need placement and dramReclaim');
    const migrator = new Migrator({ costs, controller, clock, mappings });
    const protector = new Protector({
      costs,
      controller,
      clock,
      frames,
      mappings,
      lower: lower.state,
    });
    const demoter = new Demoter({
      clock,
      frames,
      dram: states.home,
      lower,
      migrator,
      protector,
      placement,
    });
    const dram = nodeOf(states.home, dramReclaim, demoter.before(toSwap));
    dram.state.pool.apply({ heldPages: 0 }, { backlogPages: Infinity });
    const promoter = new Promoter({
      costs,
      clock,
      frames,
      mappings,
      disk,
      dram,
      lower,
      migrator,
      protector,
      demoter,
      placement,
    });
    const tick = () => placement.tick?.(lower.view, protector.facade);
    return { dram, demoter, promoter, migrator, protector, tick };
  }

  function daemonOf(strategy: Daemon) {
    const { periodSeconds } = strategy;
    const { state } = home;
    const names = new PageNames();
    const sampler = new Sampler(names, clock, costs.faultSeconds);
    const isStalling = (): boolean =>
      spinners.startAt <= clock.seconds || processes().some(({ throttle }) => throttle.speed === 0);
    const orders = new Orders({
      costs,
      clock,
      frames,
      mappings,
      backend,
      pager,
      home,
      tier,
      names,
      isStalling,
    });
    const thread = new DaemonThread({ periodSeconds, clock, disk, pager, nodes, orders });
    const memory = daemonMemory({
      options,
      controller,
      frames,
      home: state,
      names,
      sampler,
      orders,
      thread,
    });
    const view = new LiveDaemonView(
      { state, controller, clock, pager, sharedSpaces, processes },
      { pressure, refaults, pool: backend.account, orders, tier: tier && guarded.view },
    );
    function tick(): void {
      thread.owe(costs.policySeconds);
      strategy.tick(view, memory);
    }
    return { thread, orders, sampler, tick };
  }

  /** The node that the policy guards. */
  const guarded = nodeOf(states.guarded, policy.reclaim, toSwap);
  const tier = controller.dramLayout && tierOf(guarded);
  /** The node that faults allocate from. */
  const home = tier?.dram ?? guarded;
  const nodes = tier ? [guarded, home] : [guarded];

  const forModel = { options, clock, frames, mappings, swap, backend, disk, pager, home };
  const faults = new FaultHandler({
    costs,
    controller,
    clock,
    pressure,
    frames,
    mappings,
    home: home.state,
    disk,
    pager,
    refaults,
    paging: model.paging(forModel),
    allocation: model.allocation(forModel),
    promoter: tier?.promoter,
  });
  const spinners = new Spinners(costs.spinnerWakeSeconds);
  const daemon = policy.daemon && daemonOf(policy.daemon);
  const kswapds = nodes.map(({ kswapd }) => kswapd);
  const poolWriter =
    options.swap.pool === 'zswap'
      ? new PoolWriter({ costs, clock, frames, mappings, home, swap, backend, disk, pager })
      : undefined;
  const scheduler = new Scheduler(
    options.cpus,
    clock,
    controller.registers,
    spinners,
    pressure,
    daemon ? [...kswapds, daemon.thread] : kswapds,
    costs.kswapdShares,
    poolWriter,
    daemon?.thread,
  );
  const locks = new Locks(mappings);
  return {
    controller,
    clock,
    frames,
    mappings,
    sharedSpaces,
    locks,
    swap,
    backend,
    disk,
    pager,
    nodes,
    guarded,
    home,
    tier,
    faults,
    spinners,
    scheduler,
    kswapds,
    pressure,
    refaults,
    daemon,
  };
}

export type Assembly = ReturnType<typeof assemble>;
