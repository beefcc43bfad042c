/** A heading, what it means, and a heading that must stand beside it where it has two meanings. */
type Meaning = readonly [heading: RegExp, meaning: string, beside?: string];

const ofPolicies: Meaning[] = [
  [/^died$/, 'How many runs did not complete. Such a run is never timed.'],
  [/^status$/, "The command's exit status."],
  [
    /^time \(s\)$/,
    'The run time on the clock of the machine under test, as a mean over the seeds.',
  ],
  [/^speed vs fastest$/, "The fastest policy's run time divided by this one's."],
  [/^speed vs /, "The baseline's run time divided by this policy's, so above 1 is faster."],
  [/^on its worst workload$/, 'That speed on the workload where it is lowest.'],
  [/^peak use$/, 'The highest utilization, which is the share of physical memory in use.'],
  [
    /^least headroom$/,
    'The share of physical memory that was still free at the worst moment. At 0 the machine dies.',
  ],
  [/^longest pause \(s\)$/, 'The longest that any process wanted to run and could not.'],
  [
    /^least progress$/,
    "The share of a process's worst second in which it was not kept waiting. 1 is best.",
  ],
  [/^(headroom|pause) vs /, "This policy's figure minus the baseline's, on the same seeds."],
  [/^first death \(s\)$/, 'When the earliest run that did not complete ended.'],
  [/^stalled \(s\)$/, 'The time for which the policy kept a process from running.'],
  [/^resident \(MiB\)$/, 'The mean real memory in use, which is its size before compression.'],
  [/^zeroing \(s\)$/, 'CPU time spent clearing pages.'],
  [/^reclaim \(s\)$/, 'CPU time spent choosing and evicting pages.'],
  [/^paired seeds$/, 'The seeds on which both this policy and the baseline have a run time.'],
  [
    /^slowdown$/,
    "The process's lifetime divided by its own CPU time and sleep. It is 1 if nothing held it up.",
    'process',
  ],
];

const ofPaging: Meaning[] = [
  [/^major faults$/, 'Page faults that went to swap, whether on the disk or in a pool.'],
  [/^pages out$/, 'Pages of 4 KiB written to swap on the disk. "pages in" counts those read back.'],
  [
    /^pool stores$/,
    'Pages compressed into the pool, the DRAM that zswap or zram takes. "pool loads" counts those taken out.',
  ],
  [/^pages demoted$/, 'Pages moved from DRAM to the compressed tier. A promotion moves one back.'],
  [/^write faults$/, 'Writes that trapped because their page was read-only on the tier.'],
  [/^hint faults$/, 'References that the policy had trapped, to learn that their page is in use.'],
  [/^rights revoked$/, 'How often a writable page of the tier was made read-only again.'],
  [/^refused demotions$/, 'Demotions that the policy did not allow.'],
  [/^failed demotions$/, 'Demotions for which the tier had no free page frame.'],
  [/^migration \(s\)$/, 'CPU time spent moving pages between DRAM and the tier.'],
];

const ofReserve: Meaning[] = [
  [
    /^stops at$/,
    'The utilization (share of physical memory in use) at which the policy stops every process.',
  ],
  [/^margin$/, 'The share of physical memory that is still free at that point.'],
  [/^needed$/, 'The reserve: the most that can still be written to memory after that point.'],
  [/^for the L3$/, 'The part of it that may be waiting in the L3 cache.'],
  [/^for reaction$/, 'The part that processes can write before the stop takes effect.'],
  [/^for transfers$/, 'The part that disk reads and demotions in flight can bring.'],
  [
    /^enough\?$/,
    'Whether the margin covers the reserve. "no" means that some workload may exhaust memory, not that these did. A policy that does not say where it stops cannot be checked.',
  ],
];

const ofDaemons: Meaning[] = [
  [/^against$/, 'The policy without a daemon that this one is compared with.'],
  [
    /^mean DRAM \(MiB\)$/,
    "The DRAM in use, averaged over the run. zswap's or zram's pool counts, and a tier does not.",
  ],
  [
    /^(DRAM|memory) saved \(%\)$/,
    'How much less DRAM was in use, on average, than without the daemon.',
  ],
  [/^slowdown \(%\)$/, 'How much longer the run took than without the daemon.'],
  [/^pressure \(%\)$/, "The share of the run in which some task waited for memory (Linux's PSI)."],
];

const ofMachines: Meaning[] = [
  [/^MiB$/, 'The size of the workload.'],
  [
    /^time vs (the )?fastest/,
    "The run time divided by the fastest machine's, so 2 is twice as slow.",
  ],
  [/^differ in$/, 'Where the model and Linux are further apart than the tolerance allows.'],
  [/^peak, model$/, 'The highest utilization, which is the share of physical memory in use.'],
];

const ofSensitivity: Meaning[] = [
  [
    /^lowest$/,
    'The lowest figure as this input goes through its range. "at" is the value that gave it.',
    'input',
  ],
  [/^dies at$/, "The input's values at which a run of this policy did not complete."],
  [
    /^role$/,
    'An assumed input is an estimate. A calibrated one was fitted to measurements.',
    'input',
  ],
];

const ofCapacity: Meaning[] = [
  [/^pool$/, 'The codec of zram or zswap, and the largest share of DRAM that its pool may take.'],
  [
    /^(least|predicted) \(MiB\)$/,
    'The least memory that keeps the simulated run within the allowed slowdown.',
  ],
  [/^confirmed \(MiB\)$/, 'The least memory that kept the command within it on a real Linux.'],
  [/^% of whole$/, 'The size as a share of the memory that it needs to run without paging.'],
  [/^(predicted )?slowdown$/, 'The run time divided by the run time with ample memory.', 'machine'],
  [/^with less$/, 'What happened at the next smaller size that was tried.'],
  [/^uncertainty$/, "The range of that share of the whole, over the model's uncertain inputs."],
];

const MEANINGS = [
  ...[ofPolicies, ofPaging, ofReserve, ofDaemons],
  ...[ofMachines, ofSensitivity, ofCapacity],
].flat();

/** What a column holds, unless its heading says it all. `headings` are those of its table. */
export const columnMeaning = (heading: string, headings: readonly string[]): string | undefined =>
  MEANINGS.find(
    ([pattern, , beside]) => pattern.test(heading) && (!beside || headings.includes(beside)),
  )?.[1];
