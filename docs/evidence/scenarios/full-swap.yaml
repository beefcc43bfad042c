# A case in which guarded loses. Swap fills up, and then a loop reads pages that are in swap.
machine: { physical: 64MiB, swap: { size: 5896KiB } }
policies: [paper, guarded]
workloads:
  - label: full-swap
    processes:
      - name: app
        size: 49.4%
        phases:
          - { do: write, to: 0.1, random: 0.41 }
          - { do: write, from: 0.1, random: 1 }
          - { do: repeat, times: 40, phases: [{ do: read, to: 0.1 }] }
