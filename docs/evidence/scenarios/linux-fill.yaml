# The paper's fill.c, at the paper's size, on both engines.
engine: [model, linux]
machine: { label: paper, guest: { accelerator: emulation } }
policies: [paper]
workloads: [fill]
