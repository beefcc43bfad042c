# What does it cost to map the tier read-only, at each share of writes? The baseline, none, writes
# pages in place and does nothing to keep the tier from filling.
machine: { preset: tiered, installed: 128MiB }
workloads:
  - { name: uniform, writes: [0, 2%, 5%, 10%, 20%, 50%] }
  - { name: zipf, writes: [0, 2%, 5%, 10%, 20%, 50%] }
policies: [none, cram-rfc, cram-2026, budget]
samplePeriod: 10ms
