# guarded taken apart. Slots that are left out are the paper's.
formatVersion: 1
workloads:
  [
    fill,
    fill-incompressible,
    flip,
    stream,
    hot-set,
    neighbour,
    churn,
    drift,
    load-then-iterate,
    idle-neighbour,
  ]
policies:
  - paper
  - { label: all but reclaim, watermark: guarded, stall: guarded, wake: guarded }
  - { label: reclaim, reclaim: guarded }
  - guarded
