# From a fence to always writing in place: what each gains at 20% writes, and loses when a cold part
# of the heap is rewritten once and then read. The second machine's traps and revocations are free.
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
