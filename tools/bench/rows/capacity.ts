import type { Capacity } from '@mxtlab/report';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { run } from '../../run-program.js';
import { bin, timed } from '../stopwatch.js';
import { atMost } from '../table.js';

/** Loads over 1 GiB of records, then reads a fifth of them, and rarely the rest, for 25 s of CPU. */
const STORE = `
import os, random, time
random.seed(1)
words = [format(random.getrandbits(24), 'x') for _ in range(1000)]
texts = [' '.join(random.choices(words, k=62)) for _ in range(5000)]
n = 1_450_000
store = [{'id': i, 'name': 'user%d' % i, 'note': texts[i % 5000] + str(i)} for i in range(n)]
end = time.process_time() + 25
while time.process_time() < end:
    for _ in range(20000):
        store[int(n * random.random() * (0.2 if random.random() < 0.9995 else 1))]['note'].count('a')
os._exit(0)
`;

const TICKS_A_SECOND = 100;

/** `cutime` and `cstime` in proc(5). */
function childrenCpuSeconds(): number {
  const fields = readFileSync('/proc/self/stat', 'utf8').split(') ').at(-1)!.split(' ');
  return (Number(fields[13]) + Number(fields[14])) / TICKS_A_SECOND;
}

const inSeconds = (work: string, seconds: number, most: number) => ({
  work: `\`capacity\` for a 1 GiB recording with each codec and cap, ${work}`,
  measured: `${seconds.toFixed(1)} s`,
  baseline: '',
  result: seconds,
  resultUnit: ' s',
  target: atMost(most),
});

/** Its CPU time is held to what two cores give in a minute, as more cores would lend a hand. */
export function capacity(scratch: string) {
  const mxtlab = (...words: string[]): string => run(process.execPath, [bin, ...words], scratch);
  mxtlab('record', '--out', 'store.rec', '--', '/usr/bin/python3', '-c', STORE);
  const before = childrenCpuSeconds();
  const { seconds, result } = timed(() =>
    mxtlab('capacity', '--workload', 'recording:store.rec', '--jobs', '2', '--json'),
  );
  const { peakBytes, machines } = JSON.parse(result) as Capacity;
  assert.ok(peakBytes >= 2 ** 30, `the program took only ${peakBytes} bytes`);
  // A recording has no rate of references, so `tiered` is not searched.
  const searched = machines.flatMap((each) => [each, ...(each.variants ?? [])]);
  assert.equal(searched.filter(({ leastBytes }) => leastBytes).length, 9, 'one has no answer');
  return [
    inSeconds('two threads', seconds, 60),
    inSeconds('CPU time', childrenCpuSeconds() - before, 120),
  ];
}
