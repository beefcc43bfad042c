# What the guest does once it has booted. The kernel's command line sets $machine, $task and $binding,
# and for NUMA balancing $rounds and $slowest_ms.
echo n > /sys/kernel/mm/lru_gen/enabled
echo 0 > /sys/block/vda/queue/rotational
echo 128 > /sys/block/vdc/queue/read_ahead_kb
swap=/dev/vda
case $machine in
  zram)
    echo lz4 > /sys/block/zram0/comp_algorithm
    echo 256M > /sys/block/zram0/disksize
    swap=/dev/zram0
    ;;
  zswap)
    echo lz4 > /sys/module/zswap/parameters/compressor
    echo 1 > /sys/module/zswap/parameters/enabled
    ;;
  tiered)
    echo 0 > /proc/sys/kernel/numa_balancing
    if [ "$rounds" ]; then
      mount -t debugfs none /sys/kernel/debug
      echo $slowest_ms > /sys/kernel/debug/sched/numa_balancing/scan_period_max_ms
      echo 2 > /proc/sys/kernel/numa_balancing
    fi
    echo 1 > /sys/kernel/mm/numa/demotion_enabled
    echo "@before tiers" && cat /sys/devices/virtual/memory_tiering/memory_tier*/nodelist
    ;;
esac
case $task in
  replay)
    mkswap $swap > /dev/null
    swapon $swap
    echo 3 > /proc/sys/vm/drop_caches
    replay /dev/vdb /dev/vdc $binding $rounds
    ;;
  disk)
    mkswap $swap > /dev/null
    swapon $swap
    mount -t ext4 -o ro /dev/vdb /mnt && . /mnt/run
    ;;
  store)
    for codec in lz4 zstd; do
      echo 1 > /sys/block/zram0/reset && echo $codec > /sys/block/zram0/comp_algorithm &&
        echo 256M > /sys/block/zram0/disksize &&
        dd if=/dev/vdb of=/dev/zram0 bs=1M iflag=direct oflag=direct 2> /dev/null &&
        echo "@after $codec" && cat /sys/block/zram0/mm_stat
    done
    ;;
esac
echo @end
