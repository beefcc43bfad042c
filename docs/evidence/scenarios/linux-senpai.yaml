# Senpai on both engines, at a sixtieth of its period. The service has about a sixtieth of its usual
# memory and time, so that it faults as often. The model reserves what the guest's kernel takes.
engine: [model, linux]
machine:
  installed: 384MiB
  workloadMemory: 256MiB
  reserved: 82MiB
  guest: { accelerator: emulation }
machines:
  - { label: zram, preset: zram }
  - { label: zswap, preset: zswap, reserved: 73MiB }
  - { label: disk, preset: server, reserved: 73MiB }
workload: { name: service, duration: 30s, rate: 2.4 }
policies:
  - none
  - { label: senpai, name: senpai, daemon: { period: 100ms, floor: 84MiB } }
seeds: 2
samplePeriod: 500ms
