# paper: 2 of 2 held-out runs completed; stress broke it (exhausted).
# paper-tuned-1: 2 of 2 held-out runs completed; stress broke it (exhausted).
# paper-tuned-2: 2 of 2 held-out runs completed; stress broke it (exhausted).
# paper-tuned-3: 2 of 2 held-out runs completed; stress broke it (exhausted).

formatVersion: 1
machines:
  - label: paper physical=8MiB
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
  - { label: flip, name: flip, size: 0.6, speed: 2 }
policies:
  - label: paper
    watermark: { name: paper, start: 0.85, target: 0.9, slope: 0 }
    zeroing: { name: on-free }
    stall: { name: spin, stop: 0.9, start: 0.92 }
    reclaim: { name: linux-2.2, fileFloor: 0.02 }
    wake: { name: poll, period: 10ms }
    placement: { name: demote }
  - label: paper-tuned-1
    watermark: { name: paper, start: 0.827, target: 0.84, slope: 0.0967 }
    zeroing: { name: on-free }
    stall: { name: spin, stop: 0.859, start: 0.923 }
    reclaim: { name: linux-2.2, fileFloor: 0.0137 }
    wake: { name: poll, period: 1.75ms }
    placement: { name: demote }
  - label: paper-tuned-2
    watermark: { name: paper, start: 0.83, target: 0.84, slope: 0.0967 }
    zeroing: { name: on-free }
    stall: { name: spin, stop: 0.899, start: 0.941 }
    reclaim: { name: linux-2.2, fileFloor: 0.0176 }
    wake: { name: poll, period: 2.2ms }
    placement: { name: demote }
  - label: paper-tuned-3
    watermark: { name: paper, start: 0.83, target: 0.838, slope: 0.0967 }
    zeroing: { name: on-free }
    stall: { name: spin, stop: 0.859, start: 0.9 }
    reclaim: { name: linux-2.2, fileFloor: 0.0194 }
    wake: { name: poll, period: 2.2ms }
    placement: { name: demote }
seeds: [ 1 ]
fidelity: sizes
timeLimit: 24h
samplePeriod: 1s
