#!/usr/bin/env bash
# Builds the guest in the folder given: Debian's Linux 6.12, and a RAM disk with the replay program.
# The kernel's package is unpacked there and never installed, so the host boots as it did.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$1"
cd "$1"

if [ "$(dpkg --print-architecture 2> /dev/null)" != amd64 ]; then
  echo 'The guest is built from Debian packages, so this needs Debian 12 on amd64.' >&2
  exit 1
fi
root=$([ "$(id -u)" = 0 ] || echo sudo)
# A guest built before it had a file system is built again.
[ -d root/ext4 ] || rm -f vmlinux
missing=()
for package in qemu-system-x86 cpio kmod xz-utils zstd gcc libc6-dev gdb perl python3 \
  e2fsprogs redis-tools sqlite3; do
  dpkg-query -W -f '${Status}' $package 2> /dev/null | grep -q 'ok installed' || missing+=("$package")
done
if [ ${#missing[@]} -gt 0 ] || [ ! -f vmlinux ]; then $root apt-get update -qq; fi
if [ ${#missing[@]} -gt 0 ]; then
  $root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
fi

if [ ! -f vmlinux ]; then
  image=$(apt-cache depends linux-image-6.12-amd64 2> /dev/null | awk '/Depends: linux-image/ {print $2}') || true
  if [ -z "$image" ]; then
    echo "apt has no linux-image-6.12-amd64. It is in Debian 12's security archive." >&2
    exit 1
  fi
  rm -rf unpacked root ./*.deb
  # Installing busybox-static would rebuild the host's initramfs.
  apt-get download -qq "$image" busybox-static
  for package in ./*.deb; do dpkg-deb -x "$package" unpacked; done
  version=$(ls unpacked/lib/modules)
  echo "$version" > release
  PATH=$PATH:/usr/sbin:/sbin
  depmod -b unpacked "$version"
  mkdir -p root/{bin,proc,sys,dev,mnt,modules,ext4}
  cp unpacked/bin/busybox root/bin
  unpack_modules() {
    for name in "${@:2}"; do modprobe -C /dev/null -d unpacked -S "$version" --show-depends "$name"; done |
      awk '/^insmod/ && !seen[$2]++ {print 10 + NR, $2}' |
      while read -r order path; do xz -dc "$path" > "root/$1/$order.ko"; done
  }
  unpack_modules modules virtio_blk zram lz4
  unpack_modules ext4 ext4
  # An emulated CPU takes seconds to unpack the kernel, so that is done here, once.
  # The x86 boot protocol gives the payload's place and length. Its last 4 bytes are not zstd's.
  packed=$(echo unpacked/boot/vmlinuz-*)
  field() { od -An -j$(($1)) -N"$2" -tu"$2" "$packed"; }
  dd if="$packed" iflag=skip_bytes,count_bytes bs=1M status=none \
    skip=$((($(field 0x1f1 1) + 1) * 512 + $(field 0x248 4))) count=$(($(field 0x24c 4) - 4)) |
    zstd -dc > vmlinux.part
  mv vmlinux.part vmlinux
  rm -rf unpacked ./*.deb
fi

install "$here/init" root/init
gcc -O2 -Wall -Werror -static -s "$here/replay.c" -o root/bin/replay
(cd root && find . | cpio --quiet -o -H newc) > initrd
