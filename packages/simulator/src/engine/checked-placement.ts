import { strategies } from '@mxtlab/policies';
import {
  answerToTrap,
  type KernelView,
  type MachineFacts,
  type Placement,
  type Strategy,
  type Tier,
  type TierDeciders,
  type Trap,
  type Values,
} from '@mxtlab/vmm';
import { seededRandom } from '@mxtlab/workloads';
import type { Witness } from '../witness/witness.js';
import { expectKeys, reject } from './expect.js';
import { stockPlacement } from './idle-slots.js';
import type { RunSetup } from './setup.js';
import type { Supervisor } from './supervisor.js';

const HOOKS = ['demote', 'trap', 'tick'] as const;

function among<A extends string>(hook: string, answer: A, answers: readonly A[]): A {
  if (answers.includes(answer)) return answer;
  return reject(hook, answer, `one of ${answers.map((each) => `"${each}"`).join(', ')}`);
}
const DEMOTIONS = ['writable', 'read-only', 'refuse'] as const;
const MOVES = ['promote', 'stay'] as const;

function checkedPlacement(
  { policy, seed }: RunSetup,
  machine: MachineFacts,
  supervisor: Supervisor,
  { probes, answers }: Witness,
): Placement {
  const { strategy, values } = policy.placement ?? { strategy: stockPlacement, values: {} };
  const made = supervisor.wrap('placement', () => {
    const random = seededRandom(seed, 'placement');
    const hooks = strategy.create(values, { machine, random, probe: probes.of('placement') });
    expectKeys('create()', hooks, HOOKS);
    for (const name of HOOKS) {
      const isLeftOut = name !== 'demote' && hooks[name] === undefined;
      if (typeof hooks[name] !== 'function' && !isLeftOut) reject(name, hooks[name], 'a function');
    }
    return hooks;
  })();
  const askDemote = supervisor.wrap('placement', (view: KernelView, tier: Tier) =>
    among('demote()', made.demote(view, tier), DEMOTIONS),
  );
  const askTrap = supervisor.wrap('placement', (trap: Trap, view: KernelView, tier: Tier) =>
    among('trap()', answerToTrap(made, trap, view, tier), MOVES),
  );
  return {
    demote(view, tier) {
      const answer = askDemote(view, tier);
      answers.demote(view, answer);
      return answer;
    },
    trap(trap, view, tier) {
      const answer = askTrap(trap, view, tier);
      answers.trap(view, answer, trap);
      return answer;
    },
    tick: supervisor.wrap('placement', (view: KernelView, tier: Tier) => made.tick?.(view, tier)),
  };
}

/** DRAM needs no guard, so the kernel model's own strategy chooses what leaves it. */
function stockReclaim({ machine, seed }: RunSetup, dram: MachineFacts) {
  const { model = 'linux-2.2' } = machine.kernel;
  const strategy = strategies.find(({ slot, name }) => slot === 'reclaim' && name === model)!;
  const defaults = Object.entries(strategy.parameters!).map(([key, each]) => [key, each.default]);
  const context = { machine: dram, random: seededRandom(seed, 'dram') };
  return (strategy as Strategy<'reclaim'>).create(Object.fromEntries(defaults) as Values, context);
}

/** Starts what two nodes need, with every answer of the placement strategy checked. */
export const tierDeciders = (
  setup: RunSetup,
  facts: { readonly tier: MachineFacts; readonly dram: MachineFacts },
  supervisor: Supervisor,
  witness: Witness,
): TierDeciders => ({
  placement: checkedPlacement(setup, facts.tier, supervisor, witness),
  dramReclaim: stockReclaim(setup, facts.dram),
});
