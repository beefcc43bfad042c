# The two daemons on larger machines, and on a slow disk. senpai limits pressure to a share of time,
# however much memory there is, so a larger machine reaches that limit sooner.
machines:
  - { label: 4GiB, preset: zram, dram: 4GiB }
  - { label: 16GiB, preset: zram, dram: 16GiB }
  - { label: slow disk, preset: server, dram: 1GiB, swap: { seek: 8ms, bandwidth: 150MiB/s } }
workloads: [service]
policies: [none, senpai, cold-age]
