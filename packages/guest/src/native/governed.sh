# Sets up a governed machine and becomes the driver. machine/boot-files.ts sets the variables.
lacks() { echo "mxtlab: this kernel lacks $1" && poweroff -f; }
mount -t cgroup2 -o favordynmods none /sys/fs/cgroup || lacks 'cgroup 2 (Linux 6.0 or later)'
echo +memory > /sys/fs/cgroup/cgroup.subtree_control || lacks CONFIG_MEMCG
mkdir /sys/fs/cgroup/jobs /dev/shm /dev/pts
mount -t tmpfs -o size=100000% shm /dev/shm
[ -b /dev/vdb ] || lacks 'CONFIG_VIRTIO_BLK, built in or as a module in its package'
ln -s /dev/vport?p1 /dev/interrupt && [ -c /dev/interrupt ] || lacks CONFIG_VIRTIO_CONSOLE
ln -s /sys/bus/pci/devices/0000:00:0a.0/resource2_wc /dev/mailbox
ulimit -n 65536
echo 4194304 > /proc/sys/kernel/pid_max
# Free pages that a CPU keeps to itself are counted as used, so they are kept few.
echo 100000 > /proc/sys/vm/percpu_pagelist_high_fraction
echo "$mglru" > /sys/kernel/mm/lru_gen/enabled || [ "$mglru" = n ] || lacks CONFIG_LRU_GEN
[ "$huge_pages" = n ] || grep -q '\[always' /sys/kernel/mm/transparent_hugepage/enabled ||
  echo always > /sys/kernel/mm/transparent_hugepage/enabled || lacks CONFIG_TRANSPARENT_HUGEPAGE

for queue in /sys/block/vda/queue /sys/block/vdb/queue; do
  echo none > $queue/scheduler
  echo "$rotational" > $queue/rotational
  echo 128 > $queue/read_ahead_kb
  [ ! -f $queue/wbt_lat_usec ] || echo 0 > $queue/wbt_lat_usec
done
# A page a request, so that the queue's length is in pages.
echo 4 > /sys/block/vda/queue/max_sectors_kb
echo "$queue_pages" > /sys/block/vda/queue/nr_requests
echo "$page_cluster" > /proc/sys/vm/page-cluster

swap=/dev/vda
reported=/proc/vmstat
case $pool in
  zram)
    echo "$codec" > /sys/block/zram0/comp_algorithm || lacks "zram with $codec"
    echo "$swap_bytes" > /sys/block/zram0/disksize
    swap=/dev/zram0
    reported="$reported /sys/block/zram0/mm_stat"
    ;;
  zswap)
    echo "$codec" > /sys/module/zswap/parameters/compressor || lacks "zswap with $codec"
    echo "$pool_percent" > /sys/module/zswap/parameters/max_pool_percent
    echo 1 > /sys/module/zswap/parameters/enabled
    reported="$reported /proc/meminfo"
    ;;
esac
[ "$swap_bytes" = 0 ] || { mkswap $swap > /dev/null && swapon $swap; } || lacks 'a way to use this swap'

if [ "$job" = command ]; then
  mkdir /lower /scratch /host
  mount -t 9p -o ro,trans=virtio,version=9p2000.L,cache=loose,msize=262144,noxattr,access=any host /lower ||
    lacks 'CONFIG_9P_FS and CONFIG_NET_9P_VIRTIO'
  mount -t ext4 -o noinit_itable,nobarrier /dev/vdb /scratch || lacks CONFIG_EXT4_FS
  mkdir /scratch/upper /scratch/work
  mount -t overlay -o lowerdir=/lower,upperdir=/scratch/upper,workdir=/scratch/work,redirect_dir=on none /host ||
    lacks CONFIG_OVERLAY_FS
  mount -t devpts none /dev/pts
  ln -s /proc/self/fd /dev/fd
  ln -s fd/0 /dev/stdin && ln -s fd/1 /dev/stdout && ln -s fd/2 /dev/stderr
  chmod 666 /dev/null /dev/zero /dev/random /dev/urandom /dev/ptmx /dev/full /dev/tty
  for folder in proc sys dev; do mount -o rbind /$folder /host/$folder; done
  # A server and its client can talk. There is no other interface.
  ifconfig lo up
else
  # Each process maps far more than it touches.
  echo 1 > /proc/sys/vm/overcommit_memory
fi
exec driver $reported
