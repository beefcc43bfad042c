#!/usr/bin/env bash
# Installs, for CI, what `mxtlab guest` would name as missing and what the tests of valgrind need.
# QEMU is left out, so that it is fetched.
set -euo pipefail
as_root=$([ "$(id -u)" = 0 ] || echo sudo)
# The guest's kernel is found through apt's lists, so they are refreshed even if nothing is missing.
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends --no-upgrade \
  gcc libc6-dev xz-utils zstd e2fsprogs valgrind pkg-config >/dev/null
