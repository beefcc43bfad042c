# 64 machines: a throttle that holds after up to a minute, 1 or 4 CPUs, small and large caches,
# both ways to clear a page, and a slow or a fast disk.
machine:
  preset: tiered
  installed: 32MiB
  kernel: { stopDelay: [0s, 1ms, 1s, 60s] }
  cpus: [1, 4]
  l3: [128KiB, 2MiB]
  pageClear: [direct, through-cache]
  swap: { bandwidth: [10MiB/s, 3GiB/s] }
policies: [budget]
