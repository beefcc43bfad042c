# Real programs on a real Linux, under each policy for the paper's machine. Run it from the
# repository's root, since the commands name their scripts from there.
engine: linux
machine: { label: small, physical: 96MiB, guest: { accelerator: emulation } }
policies: [none, paper, mxt-2001, guarded]
timeLimit: 5min
workloads:
  - { label: redis, name: 'command:sh tools/guest/programs/redis.sh' }
  - { label: sqlite, name: 'command:sh tools/guest/programs/sqlite.sh' }
  - { label: compile, name: 'command:sh tools/guest/programs/compile.sh' }
