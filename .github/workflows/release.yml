# While changesets are pending, keeps a pull request open that applies them. Once that is merged,
# publishes every package whose version npm does not have. npm trusts this file by its name.
name: Release

on:
  push:
    branches: [main]

concurrency: release

permissions:
  contents: read

jobs:
  # Of the same commit. If any of its jobs fails, the job that needs it is skipped.
  ci:
    uses: ./.github/workflows/ci.yml

  release:
    needs: ci
    runs-on: ubuntu-latest
    permissions:
      actions: write
      contents: write
      pull-requests: write
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          # Its npm is past 11.5.1, which trusted publishing needs.
          node-version: 24
          # A job that can publish restores nothing that another job wrote.
          package-manager-cache: false
      - run: npm ci --ignore-scripts
      # v2 of this action needs Changesets 3, which does not run on Node 20.
      - uses: changesets/action@v1
        id: changesets
        with:
          version: npm run release:version
          publish: npm run release:publish
          commit: Version the packages
          title: Version the packages
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
      # A pull request that is opened with GITHUB_TOKEN starts no workflow by itself. A dispatch does.
      - name: Run CI on the version pull request
        if: ${{ steps.changesets.outputs.pullRequestNumber }}
        env:
          GH_TOKEN: ${{ secrets.GITHUB_TOKEN }}
          NUMBER: ${{ steps.changesets.outputs.pullRequestNumber }}
        run: gh workflow run ci.yml --ref "$(gh pr view "$NUMBER" --json headRefName --jq .headRefName)"
