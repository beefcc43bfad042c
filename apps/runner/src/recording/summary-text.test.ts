import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { splitList } from '../flags.js';
import { summaryText } from './summary-text.js';

it.each(['app.rec', 'my app.rec', `it's $HOME, "really";.rec`])(
  'suggests a command that can be pasted for %s',
  (file) => {
    const summary = { program: 'app', samples: 1, seconds: 1, peakBytes: 1, meanRatio: 1 };
    const [, word] = /capacity --workload (.*)/.exec(summaryText(summary, file));
    const { stdout } = spawnSync('sh', ['-c', `printf '%s\\0' ${word}`], { encoding: 'utf8' });
    expect(stdout.split('\0').slice(0, -1).map(splitList)).toEqual([[`recording:${file}`]]);
  },
);
