# paper: 2 of 2 held-out runs completed; stress broke it (exhausted).
# paper-tuned-1: 2 of 2 held-out runs completed; stress broke it (exhausted).
# paper-tuned-2: 2 of 2 held-out runs completed; stress broke it (exhausted).
# paper-tuned-3: 2 of 2 held-out runs completed; stress broke it (exhausted).
# paper-tuned-4: 2 of 2 held-out runs completed; stress broke it (exhausted).

formatVersion: 1
machines:
  - label: paper physical=8MiB
    preset: paper
    codec: mxt
    physical: 8MiB
    staticRatio: 2
    l3: 512KiB
    lineSize: 1KiB
    sectorSize: 256B
    sectorSharing: false
    compression: true
    pageClear: direct
    cpus: 1
    cpuSpeed: 1
    latency: { hit: 60ns, miss: 200ns, compress: 1.925us, decompress: 480ns, clear: 1us }
    swap: { size: 32MiB, bandwidth: 10MiB/s, seek: 0s, queue: 32 }
    kernel: { spinnerWake: 1.5625ms, fault: 2us, scan: 100ns, evict: 2us, tableRead: 400ns, policy: 2us }
workloads:
  - { label: flip, name: flip, size: 0.6, speed: 2 }
policies:
  - label: paper
    watermark: { name: paper, start: 0.85, target: 0.9, slope: 0 }
    zeroing: { name: on-free }
    stall: { name: spin, stop: 0.9, start: 0.92 }
    reclaim: { name: linux-2.2, fileFloor: 0.02 }
    wake: { name: poll, period: 10ms }
  - label: paper-tuned-1
    watermark: { name: paper, start: 0.83, target: 0.84, slope: 0.767 }
    zeroing: { name: on-free }
    stall: { name: spin, stop: 0.906, start: 0.941 }
    reclaim: { name: linux-2.2, fileFloor: 0.0176 }
    wake: { name: poll, period: 2.2ms }
  - label: paper-tuned-2
    watermark: { name: paper, start: 0.83, target: 0.837, slope: 0.0967 }
    zeroing: { name: on-free }
    stall: { name: spin, stop: 0.87, start: 0.9 }
    reclaim: { name: linux-2.2, fileFloor: 0.0194 }
    wake: { name: poll, period: 2.18ms }
  - label: paper-tuned-3
    watermark: { name: paper, start: 0.83, target: 0.838, slope: 0.0967 }
    zeroing: { name: on-free }
    stall: { name: spin, stop: 0.859, start: 0.9 }
    reclaim: { name: linux-2.2, fileFloor: 0.0194 }
    wake: { name: poll, period: 2.2ms }
  - label: paper-tuned-4
    watermark: { name: paper, start: 0.83, target: 0.84, slope: 0.0967 }
    zeroing: { name: on-free }
    stall: { name: spin, stop: 0.899, start: 0.941 }
    reclaim: { name: linux-2.2, fileFloor: 0.0176 }
    wake: { name: poll, period: 2.2ms }
seeds: [ 1 ]
fidelity: sizes
timeLimit: 24h
samplePeriod: 1s
