# How much more does each daemon save when it is allowed to cost more?
machine: { preset: zram, dram: 1GiB }
workloads: [service]
policies:
  - none
  - { name: senpai, daemon: { share: [0.25%, 1%, 4%, 16%] } }
  - { name: cold-age, daemon: { returns: [0.4%, 5%, 20%, 50%] } }
