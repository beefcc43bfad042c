# The fastest overwrite of zeros, against the spinners' fitted delay.
machine: { kernel: { spinnerWake: [0s, 10ms, 30ms, 50ms, 100ms] } }
policies: [paper]
timeLimit: 20s
workloads:
  - label: overwrite
    processes:
      [
        {
          name: app,
          size: 60%,
          phases: [{ do: write, random: 0 }, { do: write, random: 1, rate: 100GiB/s }],
        },
      ]
