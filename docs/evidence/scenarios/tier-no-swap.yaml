# A case in which budget runs out of memory and cram does not. The data is incompressible and there
# is no swap. budget keeps room for the device's whole cache, which here is an eighth of the tier.
machine: { preset: tiered, installed: 32MiB, l3: 2MiB, swap: { size: 0 } }
policies: [cram-rfc, cram-2026, budget]
workloads:
  - label: nearly-full
    processes:
      - name: app
        size: 61%
        phases: [{ do: write, random: 1 }, { do: touch, passes: 2, writes: 1, random: 1 }]
