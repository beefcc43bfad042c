#!/usr/bin/env bash
# Runs a command with other tools first on the PATH. They are installed outside the workspace.
#   bash tools/release/with-tools.sh node@24 npm@latest -- npm test
set -euo pipefail

tools=()
while [ "$1" != -- ]; do
  tools+=("$1")
  shift
done
shift

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# These two get their binaries in install scripts, which npm 12 runs only if they are listed.
echo '{ "allowScripts": { "node": true, "pnpm": true } }' >"$scratch/package.json"
npm install --prefix "$scratch" --no-audit --no-fund --loglevel error "${tools[@]}" >/dev/null

export PATH="$scratch/node_modules/.bin:$PATH"
for tool in "${tools[@]%@*}"; do
  [ "$(type -P "$tool")" = "$scratch/node_modules/.bin/$tool" ]
  version=$("$tool" --version)
  echo "Using $tool $version"
done
"$@"
