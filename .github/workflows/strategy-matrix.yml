# The same commands as in the workflow that "mxtlab init" writes, with every slot crossed.
name: Strategy matrix

on:
  workflow_dispatch:
    inputs:
      machine:
        description: The machine. On tiered, placement is crossed too
        type: choice
        options: [paper, cxl, tiered]
        default: paper
      workloads:
        description: Workloads, separated by commas
        default: fill,flip,neighbour
      physical:
        description: Installed memory
        default: 64MiB
      seeds:
        description: Seeds
        default: '3'
      shards:
        description: Jobs to spread the runs over, 256 at most
        default: '8'
  schedule:
    - cron: '17 3 * * 1'

permissions:
  contents: read

# Inputs reach the shell only as variables, so that they stay text. A scheduled run has none.
env:
  MACHINE: ${{ inputs.machine || 'paper' }}
  WORKLOADS: ${{ inputs.workloads || 'fill,flip,neighbour' }}
  PHYSICAL: ${{ inputs.physical || '64MiB' }}
  SEEDS: ${{ inputs.seeds || '3' }}
  SHARDS: ${{ inputs.shards || '8' }}

jobs:
  plan:
    runs-on: ubuntu-latest
    outputs:
      shards: ${{ steps.shards.outputs.list }}
    steps:
      - name: Number the shards
        id: shards
        run: |
          if ! [[ $SHARDS =~ ^[1-9][0-9]{0,2}$ ]] || ((SHARDS > 256)); then
            echo "shards: give a whole number from 1 to 256, the most jobs that GitHub allows in a matrix." >&2
            exit 2
          fi
          echo "list=[$(seq -s , "$SHARDS")]" >> "$GITHUB_OUTPUT"

  shard:
    needs: plan
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: ${{ fromJSON(needs.plan.outputs.shards) }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm
      - run: npm run setup
      # All six slots would make 9,600 policies, so a tier keeps the paper's reclaim and wake.
      - name: Run this shard
        env:
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
        run: |
          if [ "$MACHINE" = tiered ]; then set -- --placement all; else set -- --reclaim all --wake all; fi
          node bin/mxtlab.js compare --machine "$MACHINE" --workload "$WORKLOADS" --policy paper \
            --watermark all --zeroing all --stall all "$@" \
            --set "machine.installed=$PHYSICAL" --seeds "$SEEDS" --shard "$SHARD" --out shard
      # A failed run fails the step above, and the other runs are still wanted.
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: shard
          overwrite: true

  merge:
    needs: [plan, shard]
    if: ${{ !cancelled() && needs.plan.result == 'success' }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm
      - run: npm run setup
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: shards
      # Not `--require safe`: the matrix holds combinations with no stall, which should die.
      - name: Merge
        run: node bin/mxtlab.js merge shards --out results --junit results/junit.xml
      - name: Post the summary
        if: ${{ !cancelled() && hashFiles('results/summary.md') != '' }}
        run: cat results/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: results
          path: results
          overwrite: true
