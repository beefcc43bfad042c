# Pressure is a share of time, whatever the memory, so the same limit binds sooner on a larger machine.
machines:
  - { label: 4GiB, preset: zram, dram: 4GiB }
  - { label: 16GiB, preset: zram, dram: 16GiB }
  - { label: slow disk, preset: server, dram: 1GiB, swap: { seek: 8ms, bandwidth: 150MiB/s } }
workloads: [service]
policies: [none, senpai, cold-age]
