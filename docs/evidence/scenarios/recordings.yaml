# Does the gain of guarded hold on real programs? These are the built-in recordings, which played no
# part in its design.
formatVersion: 1
policies: [paper, guarded]
workloads:
  [gzip, bzip2, gcc, perl, gap, link-grammar, gnuchess, povray, glpk, sqlite, iverilog, graywolf]
