# The paper's policy on a real Linux, with and without the multi-generational LRU and transparent
# huge pages.
engine: linux
machine:
  label: small
  physical: 96MiB
  guest: { mglru: [false, true], hugePages: [false, true], accelerator: emulation }
policies: [paper]
workloads:
  - { label: flip, name: flip, size: 0.5 }
  - { label: hot-set, name: hot-set, size: 0.6 }
  - { label: churn, name: churn, size: 0.3, jobs: 3 }
