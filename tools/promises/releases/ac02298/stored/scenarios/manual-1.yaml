machine:
  physical: 64MiB
  swap: { bandwidth: 100MiB/s }
workloads:
  - fill
  - { name: flip, size: 70% }
policies:
  - paper
  - label: tight # Slots left out are the paper's.
    watermark: { name: paper, target: [0.86, 0.88] }
seeds: 5
