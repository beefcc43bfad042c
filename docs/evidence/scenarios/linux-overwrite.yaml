# Zeros overwritten with random bytes, on a real kernel: at the most that the paper's controller
# could take, and as fast as the guest's CPU can copy. The first stalls decide it, so it is cut short.
engine: linux
machine:
  label: paper
  physical: [512MiB, 128MiB]
  pageClear: [direct, through-cache]
  guest: { accelerator: emulation }
policies: [paper]
timeLimit: 10s
workloads:
  - label: controller's pace
    processes:
      - name: app
        size: 60%
        phases:
          - { do: write, random: 0, rate: 100GiB/s }
          - { do: write, random: 1, rate: 460MiB/s }
  - label: CPU's pace
    processes:
      - name: app
        size: 60%
        phases:
          - { do: write, random: 0, rate: 100GiB/s }
          - { do: write, random: 1, rate: 100GiB/s }
