export const onPaper = `# yaml-language-server: $schema=./scenario.schema.json
# Every policy below is run on every workload. Start it with: mxtlab compare scenario.yaml
# "mxtlab list" shows every name and parameter.
formatVersion: 1

machine: # Every key is optional. The defaults are the paper's machine.
  physical: 64MiB # The paper has 512MiB. Workloads scale with it, so a small one runs sooner.
  # staticRatio: 2 # The OS is shown this many times the physical memory.
  # pageClear: through-cache # Clear pages with the CPU's own writes.
  # swap: { bandwidth: 100MiB/s } # A faster disk.

workloads:
  - fill-incompressible # Fills memory, and ends by overwriting it with random bytes.
  - flip # Its data suddenly stops compressing.
  # - image:app.core # Your own program's memory, from gcore.

policies:
  - paper # The policy of IBM's MXT paper, which is the baseline.
  # - none # Stock Linux, which dies here.
  - ./my-policy.ts # Paths are relative to this file.
  # - name: ./my-policy.ts # A list of values gives a run for each.
  #   watermark: { target: [0.86, 0.88, 0.9] }
  # - label: tight # Slots left out are the paper's.
  #   watermark: { name: paper, target: 0.88 }

seeds: 3 # Several seeds give confidence intervals.
`;

export const onTier = `# yaml-language-server: $schema=./scenario.schema.json
# Every policy below is run on every workload. Start it with: mxtlab compare scenario.yaml
# "mxtlab list" shows every name and parameter.
formatVersion: 1

machine:
  preset: tiered
  installed: 128MiB # Half is DRAM, and half a compressed tier. The preset has 16GiB, and a small one runs sooner.
  # kernel: { migrate: 10us }

workloads:
  - { name: uniform, writes: 0.2, passes: 16 }
  - cold-overwrite

policies:
  - paper # The baseline, which lets every page on the tier be written in place.
  - cram-2026 # Maps the tier's pages read-only.
  - budget # Keeps as many writable as can be without overflowing the tier.
  - ./my-policy.ts # Paths are relative to this file.

samplePeriod: 5ms # How often the timeline is sampled. These runs are short.
`;

export const onZswap = `# yaml-language-server: $schema=./scenario.schema.json
# Every policy below is run on every workload. Start it with: mxtlab compare scenario.yaml
# "mxtlab list" shows every name and parameter.
formatVersion: 1

machine:
  preset: zswap # A daemon also runs on zram, tiered and every other machine.
  dram: 256MiB # The preset has 16GiB. Workloads scale with it, so a small one runs sooner.

workloads:
  - { name: service, duration: 10min } # It must last for many of the daemon's periods.

policies:
  - paper # The baseline. On this machine it is the same as stock Linux.
  - senpai # Meta's daemon, which reclaims a little while memory pressure is low.
  - ./my-policy.ts # Paths are relative to this file.
  # - name: ./my-policy.ts # A list of values gives a run for each.
  #   daemon: { scans: [2, 6, 18] }
`;
