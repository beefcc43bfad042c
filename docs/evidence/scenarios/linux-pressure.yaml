# Pressure and refaults with no daemon, on both engines. The ample machine gives the time without
# paging. The model is given one CPU and the memory that the guest's kernel takes, which the guest ignores.
engine: [model, linux]
machine:
  installed: 160MiB
  workloadMemory: 100MiB
  reserved: 71MiB
  cpus: 1
  guest: { accelerator: emulation }
machines:
  - { label: zram, preset: zram }
  - { label: disk, preset: server, reserved: 67MiB }
  - { label: ample, preset: server, installed: 256MiB }
workloads:
  - { label: uniform, name: uniform, size: 1, passes: 2 }
  - { label: zipf, name: zipf, size: 1, passes: 4 }
policies: [none]
