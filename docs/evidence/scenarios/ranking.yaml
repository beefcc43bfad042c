# Ranks the policies for the paper's machine, on the ten generated workloads that put memory under
# pressure.
formatVersion: 1
policies: [paper, none, mxt-2001, guarded]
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
