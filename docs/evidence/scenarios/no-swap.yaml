# Does guarded slow a process that is near its limit but no longer growing? There is no swap, so the
# data settles just under the limit and stays there.
machine: { physical: 128MiB, swap: { size: 0 } }
policies: [paper, guarded]
workloads:
  - label: touches
    processes:
      [
        {
          name: app,
          size: 43.5%,
          phases: [{ do: write, random: 1 }, { do: touch, passes: 5, random: 1 }],
        },
      ]
  - label: computes
    processes:
      [
        {
          name: app,
          size: 46.4%,
          phases: [{ do: write, random: 1 }, { do: compute, duration: 10s }],
        },
      ]
