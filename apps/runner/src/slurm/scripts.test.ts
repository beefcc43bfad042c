import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { shardScript } from './scripts.js';

it.skipIf(process.platform === 'win32')(
  'hands any words to mxtlab unchanged, as sh itself reads them',
  () => {
    const word = fc.string({ unit: fc.constantFrom(...'a \n\t\'"\\$`(){};&|<>*?~#!%=é') });
    fc.assert(
      fc.property(fc.array(word, { size: 'medium' }), (words) => {
        const job = { workingFolder: '/', jobFolder: 'a b', shards: 3, compareArguments: words };
        const script = shardScript({ ...job, program: ['printf', '%s\\0'] });
        const env = { PATH: process.env.PATH, SLURM_ARRAY_TASK_ID: '2' };
        const received = execFileSync('sh', ['-c', script], { env, encoding: 'utf8' }).split('\0');
        const fixed = ['compare', '--out=a b', '--shard', '2/3', '--jobs', '1'];
        expect(received).toEqual([...fixed, ...words, '']);
      }),
      { numRuns: 25 },
    );
  },
);
