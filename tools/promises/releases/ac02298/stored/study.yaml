formatVersion: 1
machine: { physical: 8MiB, swap: { bandwidth: 20MiB/s } }
workloads: [{ name: 'recording:program.rec', copies: 2 }]
policies: [paper, none, mxt-2001, cram-rfc, cram-2026, guarded, budget, ./faulty.js]
seeds: 2
samplePeriod: 1min
