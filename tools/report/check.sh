#!/usr/bin/env bash
# Runs check.js, first installing Chromium if there is no browser.
set -euo pipefail

bash "$(dirname "$0")/install-chromium.sh"
node "$(dirname "$0")/check.js"
