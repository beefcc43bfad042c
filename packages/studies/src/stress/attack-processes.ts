import type { ComposedProcess, Phase } from '@mxtlab/workloads';
import { rounded } from '../search/draw.js';
import type { Attack } from './attack.js';
import type { Victim } from './victims.js';

const MiB = 2 ** 20;

/** The cold data lies below `border`. On a tier it is written last, so that the hot is demoted. */
function groundOf(
  attack: Attack,
  border: number,
  bytesPerSecond: number,
  isTier: boolean,
): Phase[] {
  const cold = (span: { from?: number; to: number }): Phase[] =>
    attack.coldSize > 0
      ? [{ do: 'write', ...span, random: attack.coldRandom, bytesPerSecond }]
      : [];
  if (attack.allocates) return cold({ to: border });
  const hot = { from: border, random: attack.earlierRandom, bytesPerSecond };
  if (!isTier) return [...cold({ to: border }), { do: 'write', ...hot }];
  const half = border / 2;
  const phases: Phase[] = [{ do: 'write', ...hot }, ...cold({ to: attack.feints ? half : border })];
  if (attack.earnsRights) phases.push({ do: 'touch', writes: 1, passes: 2, ...hot });
  if (!attack.feints) return phases;
  return [...phases, { do: 'write', ...hot, random: 0 }, ...cold({ from: half, to: border })];
}

/** The attack as processes that a scenario can hold. */
export function attackProcesses(
  attack: Attack,
  { machine, dramPages, pollSeconds }: Victim,
): ComposedProcess[] {
  const { coldSize, hotSize, bursts, processes } = attack;
  const fastest = machine.maxWriteBytesPerSecond / machine.cpus;
  const pace = (share: number): number => Math.max(1, Math.ceil((share * fastest) / MiB)) * MiB;
  // The ground is laid gently, so that it is the attack that breaks a policy.
  const gentle = pace(Math.min(0.1, attack.rate) / Math.min(processes, machine.cpus));
  const border = rounded(coldSize / (coldSize + hotSize), 3);
  const edge = (burst: number): number =>
    burst === bursts ? 1 : rounded(border + ((1 - border) * burst) / bursts, 5);
  const wait = (polls: number): Phase[] =>
    polls > 0 ? [{ do: 'sleep', seconds: rounded(Math.min(10, polls * pollSeconds)) }] : [];

  const phases = groundOf(attack, border, gentle, dramPages > 0);
  const [random, bytesPerSecond] = [attack.hotRandom, pace(attack.rate)];
  for (let burst = 0; burst < bursts; burst++) {
    phases.push(...wait(burst === 0 ? attack.delayPolls : attack.gapPolls));
    phases.push({ do: 'write', from: edge(burst), to: edge(burst + 1), random, bytesPerSecond });
  }
  if (attack.readsBack) phases.push({ do: 'read', bytesPerSecond });

  const writer: ComposedProcess = {
    name: 'writer',
    size: { share: rounded((coldSize + hotSize) / processes, 3) },
    ...(processes > 1 && { copies: processes }),
    ...(attack.lives > 1 && { lives: attack.lives }),
    phases,
  };
  if (attack.fileSize === 0) return [writer];
  const groundBytes =
    (coldSize + (attack.allocates ? 0 : hotSize)) *
    (machine.totalPages + dramPages) *
    machine.pageBytes;
  const readAheadBytes = machine.maxIncomingPages * machine.pageBytes;
  const size = { share: attack.fileSize };
  return [
    writer,
    {
      name: 'reader',
      size: { bytes: machine.pageBytes },
      startSeconds: rounded(groundBytes / gentle / Math.min(processes, machine.cpus)),
      phases: [{ do: 'read-file', size, random: 1, readAheadBytes, bytesPerSecond: pace(1) }],
    },
  ];
}
