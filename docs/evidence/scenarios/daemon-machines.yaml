# What do senpai and cold-age save and cost, at their published settings, with each kind of swap?
machines:
  - { label: zram, preset: zram, dram: 1GiB }
  - { label: zswap, preset: zswap, dram: 1GiB }
  - { label: NVMe, preset: server, dram: 1GiB }
workloads: [service]
policies: [none, senpai, cold-age]
seeds: [1, 2, 3]
