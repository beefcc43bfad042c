#!/bin/busybox sh
# The guest's first process. It loads the modules, and then runs /script.
/bin/busybox --install -s /bin
mount -t proc proc /proc
mount -t sysfs sys /sys
mount -t devtmpfs dev /dev
for module in /modules/*.ko; do [ ! -f "$module" ] || insmod "$module"; done
rm -r /modules
# On a server the first 16 MiB are a zone too small to be used. In a small guest, allocations
# would fall back on them and kswapd would never wake.
echo 1 > /proc/sys/vm/lowmem_reserve_ratio
. /script
poweroff -f
