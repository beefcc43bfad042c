# Four machines with the same installed memory; a tier as fast as DRAM, as cram's was when it was
# measured; and a server whose DRAM holds the whole heap.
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
