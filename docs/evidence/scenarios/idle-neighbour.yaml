# Does guarded page out an idle process to make room for a busy one? In both workloads the busy
# process fits in memory once the idle one is paged out.
machine: { physical: 128MiB }
policies: [paper, guarded]
workloads:
  - label: small-idle-big-hot
    processes:
      - {
          name: idle,
          size: 15%,
          background: true,
          phases: [{ do: write, random: 1 }, { do: sleep, duration: 24h }],
        }
      - {
          name: hot,
          size: 34%,
          start: 2s,
          phases: [{ do: write, random: 1 }, { do: touch, passes: 10, random: 1 }],
        }
  - label: hot-shared-idle-private
    processes:
      - {
          name: idle,
          size: 38%,
          background: true,
          phases: [{ do: write, random: 1 }, { do: sleep, duration: 24h }],
        }
      - name: database
        size: 10%
        start: 2s
        phases:
          [
            { do: write, random: 1, shared: cache },
            { do: touch, passes: 10, random: 1, shared: cache },
          ]
