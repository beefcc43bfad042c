# What paging costs the CPU in the guest: see the probes of each run's last sample. Pages of
# zeros are neither stored nor loaded, so they give the cost of an eviction and a fault alone.
engine: linux
plugins: [./timer.ts]
machine: { preset: zram, installed: 192MiB, guest: { accelerator: emulation } }
set:
  workload.size: 0.3
  workload.duration: 6s
  workload.rate: 0.05
  workload.hot: 1
  workload.surges: 0
  workload.work: 0s
  workload.writes: 0
workloads:
  - { label: mixed, name: service }
  - { label: zeros, name: service, random: 0, incompressible: 0 }
policies:
  - { label: timer, name: none, daemon: timer }
