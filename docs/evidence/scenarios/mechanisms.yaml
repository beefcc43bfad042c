# The paper's policy, with each of its three mechanisms taken away in turn.
formatVersion: 1
workloads: [fill-incompressible]
policies:
  - paper
  - { label: no watermarks, watermark: fixed }
  - { label: no zeroing, zeroing: on-allocate }
  - { label: no stall, stall: none }
  - none
