# Which part of guarded gives its speed? The two middle policies take some slots from guarded. A
# slot that is not named keeps the paper's strategy.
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
