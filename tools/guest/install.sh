#!/usr/bin/env bash
# Installs what `mxtlab guest` would name as missing, for CI. QEMU is left out, so that it is fetched.
set -euo pipefail
as_root=$([ "$(id -u)" = 0 ] || echo sudo)
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
  gcc libc6-dev xz-utils zstd e2fsprogs >/dev/null
