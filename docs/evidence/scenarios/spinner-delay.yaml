# How long may the spinners take to wake before the paper's policy dies? The workload overwrites
# zeros with random bytes as fast as the machine allows. The paper's machine is fitted at 100 ms.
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
