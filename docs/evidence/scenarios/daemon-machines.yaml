# What proactive reclaim saves and costs, at its published settings, with each kind of swap.
machines:
  - { label: zram, preset: zram, dram: 1GiB }
  - { label: zswap, preset: zswap, dram: 1GiB }
  - { label: NVMe, preset: server, dram: 1GiB }
workloads: [service]
policies: [none, senpai, cold-age]
seeds: [1, 2, 3]
