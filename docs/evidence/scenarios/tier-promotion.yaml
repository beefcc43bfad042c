# Compares cram and budget with policies that look for hot pages and promote them. The machine is
# 1/256 of the preset's size, so those policies' times, sizes and counts of samples are divided by
# 256, except where the label says "unscaled". With "x4" or "x16" they act that many times as often
# again.
machine: { preset: tiered, installed: 64MiB }
workloads:
  - zipf
  - { label: long zipf, name: zipf, passes: 128 }
  - uniform
  # The last two had no part in the design of budget. This service hardly rests between requests,
  # and visits each page 32 times on average.
  - { label: busy service, name: service, size: 1.25, duration: 1ms, rate: 32000 }
  - hot-set
policies:
  - none
  - cram-2026
  - budget
  - { label: numa-balancing unscaled, name: none, placement: numa-balancing }
  - label: numa-balancing
    name: none
    wake: &often { name: poll, period: 0.1ms }
    placement: { name: numa-balancing, scan: 1MiB, period: 3.9ms, hot: 3.9ms }
  - label: numa-balancing x4
    name: none
    wake: *often
    placement: { name: numa-balancing, scan: 1MiB, period: 0.98ms, hot: 0.98ms }
  - label: numa-balancing x16
    name: none
    wake: *often
    placement: { name: numa-balancing, scan: 1MiB, period: 0.24ms, hot: 0.24ms }
  - label: numa-balancing slowing
    name: none
    wake: *often
    placement: { name: numa-balancing, scan: 1MiB, period: 3.9ms, hot: 3.9ms, slowest: 234ms }
  - { label: hot-pages unscaled, name: none, daemon: hot-pages }
  - label: hot-pages
    name: none
    daemon: { name: hot-pages, period: 2ms, adapt: 391, cool: 7813 }
  - label: hot-pages x4
    name: none
    daemon: &quick { name: hot-pages, period: 0.49ms, sample: 50, adapt: 391, cool: 7813 }
  - label: hot-pages x16
    name: none
    daemon: { name: hot-pages, period: 0.12ms, sample: 12, adapt: 391, cool: 7813 }
  - { label: cram-2026 with hot-pages x4, name: cram-2026, daemon: *quick }
  - { label: budget with hot-pages x4, name: budget, daemon: *quick }
  - { label: guarded with hot-pages x4, name: guarded, daemon: *quick }
samplePeriod: 10ms
