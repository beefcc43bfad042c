# How late may the paper's stall take hold before the tier is exhausted? The policy is woken by
# interrupts. The machine is 1/32 of the preset's size, so multiply the delays by 32.
machine:
  preset: tiered
  installed: 512MiB
  swap: { bandwidth: [3GiB/s, 500MiB/s] }
  kernel: { spinnerWake: [0s, 1ms, 2ms, 4ms, 8ms, 16ms, 32ms, 64ms, 128ms, 60s] }
workloads: [{ name: cold-overwrite, rate: [256MiB/s, 1GiB/s, 4GiB/s, 1TiB/s] }]
policies: [{ label: throttle, wake: { name: interrupt, period: 0.3ms } }]
