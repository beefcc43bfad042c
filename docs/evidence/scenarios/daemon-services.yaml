# How much do the daemons' savings depend on the service? Each workload changes one thing about it.
machine: { preset: zram, dram: 1GiB }
workloads:
  - { label: steady, name: service, drift: 0, surges: 0 }
  - { label: quiet, name: service, rate: 0.004 }
  - { label: busy, name: service, rate: 0.4 }
  - { label: incompressible, name: service, incompressible: 100% }
policies: [none, senpai, cold-age]
