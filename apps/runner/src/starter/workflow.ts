/** The runs of the matrix: every strategy of one slot, the user's among them, beside the paper's others. */
export const matrixWords = (slot: string): string =>
  `compare scenario.yaml --plugin ./my-policy.ts --policy paper --${slot} all`;

export const GATE = '--require safe --judge plugins';

const IF_STORED = 'if [ -f expected.json ]; then set -- --against expected.json --tolerance 5%; fi';

/** It needs only the project's own package.json, and the mxtlab command that this installs. */
export const workflowFor = (slot: string): string => `name: Strategies

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: npm install
      - run: npm test
      # "npm run expect" writes expected.json. Once it is committed, a regression fails too.
      - name: Judge the whole policy
        run: |
          ${IF_STORED}
          npx --no-install mxtlab compare scenario.yaml ${GATE} "$@"

  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4] # Number them from 1. A longer list spreads the runs further.
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: npm install
      - name: Run this shard
        env:
          SHARD: \${{ matrix.shard }}/\${{ strategy.job-total }}
        run: >
          npx --no-install mxtlab
          ${matrixWords(slot)}
          --shard "$SHARD" --out shard
      # A plug-in that throws fails the step above, and the other runs are still wanted.
      - if: \${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: shard-\${{ matrix.shard }}
          path: shard
          overwrite: true

  merge:
    needs: shard
    if: \${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: npm install
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: shards
      # Only your own strategies are judged, since some of the built-in ones are meant to die.
      - name: Merge and judge
        run: |
          ${IF_STORED}
          npx --no-install mxtlab merge shards --out results --junit results/junit.xml \\
            ${GATE} "$@"
      - name: Post the summary
        if: \${{ !cancelled() }}
        run: if [ -f results/summary.md ]; then cat results/summary.md >> "$GITHUB_STEP_SUMMARY"; fi
      - if: \${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: results
          path: results
          overwrite: true
`;
