# Four machines with the same installed memory, and one whose DRAM holds the whole heap.
machine: { installed: 128MiB, workloadMemory: 128MiB }
machines: [tiered, zswap, zram, server, { label: ample, preset: server, installed: 256MiB }]
workloads:
  - { name: uniform, writes: [0, 2%, 5%, 10%, 20%] }
  - zipf
policies: [cram-2026]
samplePeriod: 10ms
