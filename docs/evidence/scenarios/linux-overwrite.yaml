# Overwrites zeros with random bytes on a real Linux, at two speeds: the most that the paper's
# controller could compress, and as fast as the guest's CPU can copy. The machine lives or dies in
# its first few stalls, so each run is stopped after 10 s.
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
