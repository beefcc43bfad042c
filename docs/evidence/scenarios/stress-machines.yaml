# 48 machines for `mxtlab stress` to attack. They have both ways to clear a page, 1 to 4 CPUs, a
# slow or a fast disk, and an L3 of 1/64 to 1/8 of installed memory.
formatVersion: 1
machine:
  physical: 64MiB
  pageClear: [direct, through-cache]
  cpus: [1, 2, 3, 4]
  l3: [1MiB, 4MiB, 8MiB]
  swap: { bandwidth: [2MiB/s, 500MiB/s] }
