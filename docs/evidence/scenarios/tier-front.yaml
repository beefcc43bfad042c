# Tries budget with settings that range from always promoting a written page to always writing it in
# place. uniform and zipf show what each setting gains at 20% writes. The third workload shows what
# it loses when a cold part of the heap is rewritten once and then only read. On the second machine
# it costs nothing to take a trap or to make a page read-only again.
machine: { preset: tiered, installed: 128MiB }
machines: [{ label: tiered }, { label: free-traps, kernel: { fault: 0s, revoke: 0s } }]
workloads:
  - uniform
  - zipf
  - label: revived
    processes:
      - name: app
        size: 160MiB
        phases:
          - { do: write, random: 0.4 }
          - { do: write, to: 0.1, random: 0.4 }
          - { do: repeat, times: 200, phases: [{ do: read, to: 0.1 }] }
policies:
  - cram-rfc
  - { name: budget, placement: { thrash: [64, 0.5, 0] } }
  - { name: budget, placement: { thrash: 0, hot: 0 } }
samplePeriod: 10ms
