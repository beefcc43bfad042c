# A program loads a heap that does not fit in memory, and then loops over a part that does. This
# checks that guarded does not keep evicting that part.
machine: { physical: 192MiB }
policies: [paper, guarded]
workloads:
  - label: load-then-iterate
    processes:
      - name: app
        size: 60%
        phases:
          - { do: write, random: 1 }
          - { do: repeat, times: 50, phases: [{ do: write, to: 0.3, random: 1 }] }
