# Compares memory pressure and refaults on the model and on a real Linux, with no daemon. The machine
# "ample" gives the run time without paging. `cpus` and `reserved` make the model match the guest's
# one CPU and the memory that its kernel takes; the guest itself ignores both keys.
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
