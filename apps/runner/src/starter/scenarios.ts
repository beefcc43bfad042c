export const onPaper = `# yaml-language-server: $schema=./scenario.schema.json
# Run this with: mxtlab compare scenario.yaml
# "mxtlab list" shows every name and parameter.
formatVersion: 1

machine: # Every key is optional. The defaults are the paper's machine.
  physical: 64MiB # The paper has 512MiB. Workloads scale with it, so a small one runs sooner.
  # staticRatio: 2
  # pageClear: through-cache
  # swap: { bandwidth: 100MiB/s }

workloads:
  - fill-incompressible
  - flip
  # - image:app.core # Your own program's memory, from gcore.

policies:
  - paper
  # - none # Stock Linux, which dies here.
  - ./my-policy.ts # Paths are relative to this file.
  # - name: ./my-policy.ts # A list of values gives a run for each.
  #   watermark: { target: [0.86, 0.88, 0.9] }
  # - label: tight # Slots left out are the paper's.
  #   watermark: { name: paper, target: 0.88 }

seeds: 3
`;

export const onTier = `# yaml-language-server: $schema=./scenario.schema.json
# Run this with: mxtlab compare scenario.yaml
# "mxtlab list" shows every name and parameter.
formatVersion: 1

machine:
  preset: tiered
  installed: 128MiB # Half is DRAM. The preset has 16GiB, and a small one runs sooner.
  # kernel: { migrate: 10us }

workloads:
  - { name: uniform, writes: 0.2, passes: 16 }
  - cold-overwrite

policies:
  - paper
  - cram-2026
  - budget
  - ./my-policy.ts # Paths are relative to this file.

samplePeriod: 5ms
`;

export const onZswap = `# yaml-language-server: $schema=./scenario.schema.json
# Run this with: mxtlab compare scenario.yaml
# "mxtlab list" shows every name and parameter.
formatVersion: 1

machine:
  preset: zswap # A daemon also runs on zram, tiered and every other machine.
  dram: 256MiB # The preset has 16GiB. Workloads scale with it, so a small one runs sooner.

workloads:
  - { name: service, duration: 10min } # It must last for many of the daemon's periods.

policies:
  - paper # With no controller to guard and no daemon, this is stock Linux.
  - senpai
  - ./my-policy.ts # Paths are relative to this file.
  # - name: ./my-policy.ts # A list of values gives a run for each.
  #   daemon: { scans: [2, 6, 18] }
`;
