# How many references must each visit to a page make before zram is faster than the tier?
# quick-cache is a tier whose cache answers as fast as DRAM. ample has enough DRAM for the whole
# heap, and is the baseline.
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
