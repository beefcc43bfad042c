# Several processes grow at the same time. Whichever gets ahead decides what is paged out, so a
# small change to a policy can change the run time a great deal.
machine: { physical: 32MiB }
policies: [paper, { label: paper at 0.91, stall: { start: 0.91 } }, guarded]
workloads:
  - label: four-loops
    processes:
      - name: app
        size: 17.6%
        copies: 4
        phases:
          - { do: write, to: 0.9, random: 1 }
          - { do: write, from: 0.9, random: 0.89 }
          - { do: repeat, times: 14, phases: [{ do: write, to: 0.9, random: 1 }] }
          - { do: repeat, times: 14, phases: [{ do: write, from: 0.1, random: 1 }] }
  - label: two-loads
    processes:
      - name: idle
        size: 32.5%
        background: true
        phases: [{ do: write, random: 1 }, { do: sleep, duration: 24h }]
      - { name: app, size: 32.5%, phases: [{ do: write, random: 1 }, { do: touch, random: 1 }] }
