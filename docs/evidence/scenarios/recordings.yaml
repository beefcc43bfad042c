# The bundled recordings, which played no part in the design of guarded.
formatVersion: 1
policies: [paper, guarded]
workloads:
  [gzip, bzip2, gcc, perl, gap, link-grammar, gnuchess, povray, glpk, sqlite, iverilog, graywolf]
