# The paper's test program, fill.c, at the paper's full size, on the model and on a real Linux.
engine: [model, linux]
machine: { label: paper, guest: { accelerator: emulation } }
policies: [paper]
workloads: [fill]
