# How fast can a program encrypt its heap before the paper's policy dies? A speed of 1 is 64 MiB/s.
formatVersion: 1
machine:
  pageClear: [direct, through-cache]
  kernel: { spinnerWake: [100ms, 0s] }
workloads:
  - { name: flip, speed: [0.1, 0.25, 0.5, 1, 2, 3, 4, 5, 8] }
policies: [paper]
