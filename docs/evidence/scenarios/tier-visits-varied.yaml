# Does zram stay ahead of the tier at 16 references a visit when the workload changes, or when a
# daemon promotes hot pages? The machine is 1/512 of the preset, and hot-pages is scaled to match.
machine: { installed: 32MiB, workloadMemory: 32MiB }
machines: [tiered, zram, { label: ample, preset: server, installed: 64MiB }]
workloads:
  - { name: uniform, passes: 16, visit: 16, writes: [0, 20%, 50%] }
  - { name: uniform, passes: 16, visit: 16, size: [1.1, 1.4] }
  - { name: zipf, passes: 16, visit: 16, skew: [0.99, 1.2] }
policies:
  - budget
  - label: hot-pages
    name: none
    daemon: { name: hot-pages, period: 0.98ms, adapt: 195, cool: 3906 }
samplePeriod: 10ms
