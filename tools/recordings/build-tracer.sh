#!/usr/bin/env bash
# Builds l2-misses.c into ./tracer, a folder for VALGRIND_LIB. For Debian on x86-64.
set -euo pipefail
mkdir -p tracer
ln -sf /usr/libexec/valgrind/* tracer
# shellcheck disable=SC2046
gcc -O3 -static -nodefaultlibs -nostartfiles -fno-stack-protector -fno-builtin -fno-pie -no-pie \
  -DVGA_amd64 -DVGO_linux -DVGP_amd64_linux -u _start \
  -Wl,-Ttext-segment="$(pkg-config --variable=valt_load_address valgrind)" \
  -o tracer/l2-misses-amd64-linux "$(dirname "$0")/l2-misses.c" \
  $(pkg-config --cflags --libs valgrind) -lgcc-sup-amd64-linux
