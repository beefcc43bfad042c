# Senpai on the model and on a real Linux, scaled down to suit the slow guest. Its period is a
# sixtieth of the usual one. The service's memory and duration are cut by about as much, so that it
# faults as often as at full size. `reserved` gives the model the memory that the guest's kernel takes.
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
