# Where zram overtakes the tier, as each visit to a page makes more references. The second tier's cache
# answers as fast as DRAM, and the last machine's DRAM holds the whole heap.
machine: { installed: 32MiB, workloadMemory: 32MiB }
machines:
  - tiered
  - { label: quick-cache, preset: tiered, latency: { hit: 115ns } }
  - zram
  - zswap
  - { label: ample, preset: server, installed: 64MiB }
workloads:
  - { name: uniform, passes: 16, visit: [1, 4, 8, 16, 64] }
  - { name: zipf, passes: 16, visit: [1, 4, 8, 16, 64] }
policies: [cram-2026, budget]
samplePeriod: 10ms
