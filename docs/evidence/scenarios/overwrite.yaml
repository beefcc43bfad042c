# A program fills memory with zeros, and then overwrites it with random bytes as fast as the machine
# allows. Run it with `mxtlab sensitivity` to see on which machines each policy survives.
policies: [paper, guarded]
workloads:
  - label: overwrite
    processes:
      - name: app
        size: 60%
        phases: [{ do: write, random: 0 }, { do: write, random: 1, rate: 100GiB/s }]
