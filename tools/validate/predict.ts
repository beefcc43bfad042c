import { simulate } from '@mxtlab/simulator';
import { defineWorkload, LOAD, PAGE_BYTES, type Step } from '@mxtlab/workloads';
import * as E from 'fp-ts/lib/Either.js';
import { PASS_SECONDS, ROUND_SECONDS, roundsFor } from './balancing.js';
import { type Case, FILE_PAGES } from './cases.js';
import { SWAP_BYTES } from './guest.js';
import type { Counts, Memory } from './measure.js';
import { contentsOf, FILE_READ, PAGE_SHIFT, SECOND_PROCESS, STORE } from './references.js';

/** guest/script.sh sets the same. */
const READ_AHEAD_PAGES = 32;

/** How often a process looks whether its turn has come. */
const WAIT_SECONDS = 1e-3;

/** The case's references as two programs, each of which sleeps through the other's turns. */
const workloadOf = ({ randomBytes, references, balancing }: Case) =>
  defineWorkload({
    name: 'replay',
    help: 'the references of a case',
    plan(_, { pool }) {
      const list = Int32Array.from(references());
      const computeSeconds = balancing ? roundsFor(list.length) * ROUND_SECONDS : 0;
      const content = pool.add(contentsOf(randomBytes));
      const lines = list.map((reference) => reference >> PAGE_SHIFT);
      const contents = lines.map((page, at) =>
        list[at]! & STORE ? content[page % content.length]! : LOAD,
      );
      const file = {
        kind: 'file',
        name: 'file',
        pages: FILE_PAGES,
        content,
        readAheadPages: READ_AHEAD_PAGES,
      } as const;
      const kindAt = (at: number) => list[at]! & (FILE_READ | SECOND_PROCESS);
      let next = 0;
      function* steps(process: number): Generator<Step> {
        while (next < list.length) {
          const kind = kindAt(next);
          if ((kind & SECOND_PROCESS) !== process) {
            yield { kind: 'sleep', seconds: WAIT_SECONDS };
            continue;
          }
          let end = next;
          while (end < list.length && kindAt(end) === kind) end++;
          yield {
            kind: 'access',
            count: end - next,
            lines: lines.subarray(next, end),
            contents: contents.subarray(next, end),
            computeSeconds,
            ...(kind & FILE_READ && { region: file }),
          };
          next = end;
        }
      }
      return {
        programs: [0, SECOND_PROCESS].map((it) => ({ name: `process ${it}`, steps: steps(it) })),
      };
    },
  });

const bytes = (pages: number) => `${pages * PAGE_BYTES}B`;

/** The guest's lower node does not compress. */
const plainTierOf = (pages: number) => ({ physical: bytes(pages), compression: false });

/** What the preset predicts. Only its memory, swap and CPUs are set, to the guest's. */
export function predict(it: Case, memory: Memory, extra = {}): Required<Counts> {
  const machine = {
    preset: it.machine,
    dram: bytes(memory.totalPages),
    reserved: bytes(memory.totalPages - memory.freePages),
    ...(memory.lowerFreePages ? plainTierOf(memory.lowerFreePages) : {}),
    cpus: 1,
    kernel: { kswapdShares: true },
    swap: { size: `${SWAP_BYTES}B` },
    ...extra,
  };
  const placement = it.balancing && {
    name: 'numa-balancing',
    period: `${PASS_SECONDS}s`,
    slowest: `${it.balancing.slowestSeconds}s`,
  };
  const policy = placement ? { name: 'none', placement } : 'none';
  const result = simulate({ machine, workload: workloadOf(it), policy });
  if (E.isLeft(result)) throw new Error(result.left.message);
  const { outcome, failure, summary } = result.right;
  if (outcome !== 'completed')
    throw new Error(`${it.name} ended as ${outcome}. ${failure?.message ?? ''}`);
  return {
    majorFaults: summary.majorFaults!,
    pagesIn: summary.pagesSwappedIn,
    pagesOut: summary.pagesSwappedOut,
    poolStores: summary.poolStores!,
    demotions: summary.pagesDemoted ?? 0,
    promotions: summary.pagesPromoted ?? 0,
    hintFaults: summary.hintFaults ?? 0,
    fileReads: summary.filePagesRead!,
  };
}
