# 64 machines on which `mxtlab stress` attacks budget. They take up to a minute to stop a process,
# and have 1 or 4 CPUs, a small or a large cache, both ways to clear a page, and a slow or a fast
# disk.
machine:
  preset: tiered
  installed: 32MiB
  kernel: { stopDelay: [0s, 1ms, 1s, 60s] }
  cpus: [1, 4]
  l3: [128KiB, 2MiB]
  pageClear: [direct, through-cache]
  swap: { bandwidth: [10MiB/s, 3GiB/s] }
policies: [budget]
