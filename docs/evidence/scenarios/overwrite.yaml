# The fastest overwrite of zeros, for sensitivity.
policies: [paper, guarded]
workloads:
  - label: overwrite
    processes:
      - name: app
        size: 60%
        phases: [{ do: write, random: 0 }, { do: write, random: 1, rate: 100GiB/s }]
