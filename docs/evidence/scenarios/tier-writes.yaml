# What the fence costs, by the share of writes. `none` writes in place, with nothing to keep it safe.
machine: { preset: tiered, installed: 128MiB }
workloads:
  - { name: uniform, writes: [0, 2%, 5%, 10%, 20%, 50%] }
  - { name: zipf, writes: [0, 2%, 5%, 10%, 20%, 50%] }
policies: [none, cram-rfc, cram-2026, budget]
samplePeriod: 10ms
