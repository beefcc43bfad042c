# Compares the tier with zswap, zram and swap on a disk, all with the same installed memory.
# fast-tier has a tier that is as fast as DRAM, as in cram's published measurements. ample has
# enough DRAM for the whole heap, and is the baseline.
machine: { installed: 128MiB, workloadMemory: 128MiB }
machines:
  - tiered
  - zswap
  - zram
  - server
  - label: fast-tier
    preset: tiered
    latency: { hit: 115ns, miss: 115ns, compress: 0s, decompress: 0s }
  - { label: ample, preset: server, installed: 256MiB }
workloads:
  - { name: uniform, writes: [0, 2%, 5%, 10%, 20%] }
  - zipf
policies: [cram-2026]
samplePeriod: 10ms
