#!/usr/bin/env bash
# Installs Chromium, and a font with Arial's widths, if there is no browser.
set -euo pipefail

if [ -z "$(type -P chromium chromium-browser google-chrome || true)" ]; then
  as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
    chromium fonts-liberation >/dev/null
fi
