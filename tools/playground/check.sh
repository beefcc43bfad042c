#!/usr/bin/env bash
# Builds the playground and drives it in Chromium. Needs `npm run setup` first.
set -euo pipefail
cd "$(dirname "$0")/../.."

bash tools/report/install-chromium.sh
npx jiti apps/playground/build.ts
npx jiti tools/playground/check.ts
