# scenario.yaml
machine:
  physical: 32MiB
workloads: [flip, fill-incompressible]
policies:
  - paper
  - name: ./look-ahead.ts
    stall: { limit: [0.91, 0.92] }
seeds: 2
