# Run 1 broke paper on machine paper physical=8MiB: exhausted. The case was then shrunk.
# At 0.290 s utilization was 0.917. 6.8 ms and 0.4 MiB later the sectors ran out.
# In that time processes were stalled for 0.0 ms and 0.0 MiB were paged out.
# Memory ran out before the stall took hold.
# The policy stops at 0.920, a margin of 0.049. This machine needs 0.750: 0.063 for the L3, 0.665 to react and 0.022 for transfers.
# 22 runs: 12 exhausted, 10 completed.

formatVersion: 1
machine:
  label: paper physical=8MiB
  preset: paper
  codec: mxt
  dram: 0B
  reserved: 0B
  physical: 8MiB
  workloadMemory: 0B
  staticRatio: 2
  l3: 512KiB
  lineSize: 1KiB
  sectorSize: 256B
  sectorSharing: false
  compression: true
  pageClear: direct
  cpus: 1
  cpuSpeed: 1
  latency: { hit: 60ns, miss: 200ns, compress: 1.925us, decompress: 480ns, clear: 1us, dram: 115ns }
  swap:
    {
      size: 32MiB,
      bandwidth: 10MiB/s,
      seek: 0s,
      queue: 32,
      parallel: 1,
      rotational: true,
      pool: none,
      codec: lz4,
      poolLimit: 0.2,
      store: 8.6us,
      load: 2.9us
    }
  kernel:
    {
      model: linux-2.2,
      spinnerWake: 1.5625ms,
      stopDelay: 0s,
      fault: 2us,
      scan: 100ns,
      evict: 2us,
      tableRead: 400ns,
      policy: 2us,
      migrate: 3us,
      revoke: 1us
    }
workloads:
  - label: attack
    processes:
      - name: writer
        size: 51%
        phases:
          - { do: write, from: 0, rate: 46MiB/s, random: 0 }
          - { do: write, from: 0, to: 1, rate: 69MiB/s, random: 1 }
policies:
  - label: paper
    watermark: { name: paper, start: 0.85, target: 0.9, slope: 0 }
    zeroing: { name: on-free }
    stall: { name: spin, stop: 0.9, start: 0.92 }
    reclaim: { name: linux-2.2, fileFloor: 0.02 }
    wake: { name: poll, period: 10ms }
    placement: { name: demote }
seeds: [ 1 ]
fidelity: sizes
timeLimit: 24h
samplePeriod: 1s
