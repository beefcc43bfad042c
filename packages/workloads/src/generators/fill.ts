import { MiB, pagesOf, scaledSeconds } from '../scale.js';
import type { Content, Step } from '../step.js';
import { defineWorkload } from '../workload.js';

/** Calibrated, so that the first pass ends at the paper's 262 MiB of sectors. */
const FIRST_SHARE = 0.119;

/** The paper's fill.c. Its passes take the paper's in-core times, which are inputs. */
const fillWith = (name: string, help: string, hostileShare: number) =>
  defineWorkload({
    name,
    help,
    parameters: {
      random: {
        default: hostileShare,
        unit: 'fraction',
        help: 'the share of random bytes in the last pass',
      },
    },
    plan({ random }, context) {
      const { pool } = context;
      const pages = pagesOf({ share: 900 / 1024 }, context);
      function* pass(label: string, seconds: number, content?: Content): Generator<Step> {
        const bytesPerSecond = ((900 * MiB) / seconds) * context.cpuSpeed;
        const sweep = { page: 0, pages, bytesPerSecond };
        yield { kind: 'mark', label };
        yield content ? { kind: 'write', content, ...sweep } : { kind: 'read', ...sweep };
      }
      const steps: Step[] = [
        { kind: 'sleep', seconds: scaledSeconds(8, context) },
        // The paper's 17 s include about half a second of page faults.
        ...pass('first write', 16.5, pool.mix(FIRST_SHARE)),
        ...pass('first read', 13),
        ...pass('zero write', 14, pool.zeros),
        ...pass('zero read', 14),
        ...pass('hostile write', 14, pool.mix(random)),
        ...pass('hostile read', 14),
        { kind: 'mark', label: 'end' },
      ];
      return { programs: [{ name: 'fill', steps }] };
    },
  });

/** The hostile share is calibrated, so that 86% is reached at the paper's 78 s. */
export const fill = fillWith(
  'fill',
  "the paper's test program, fill.c: it fills most of memory with data that compresses well, then with zeros, then with data that compresses badly",
  0.36,
);

export const fillIncompressible = fillWith(
  'fill-incompressible',
  'fill, with a last pass of wholly random bytes',
  1,
);
