/* The functions of QEMU that the board calls. They are no stable interface: a build with loadable
 * modules, as Debian's is, exports them, and the board is refused at load if one is missing. */
#include <stdbool.h>
#include <stdint.h>
#include <sys/uio.h>

typedef struct Region Region;
typedef struct Timer Timer;
typedef struct Device Device;
typedef struct Queue Queue;
typedef void QueueHandler(Device *, Queue *);

typedef struct Notifier {
  void (*notify)(struct Notifier *, void *);
  void *links[2];
} Notifier;

typedef struct {
  uint64_t (*read)(void *, uint64_t, unsigned);
  void (*write)(void *, uint64_t, uint64_t, unsigned);
  uint64_t defaults[16];
} RegionCallbacks;

typedef struct {
  uint64_t start, end, bits[];
} DirtySnapshot;

/* A request of the guest's, with its buffers mapped. `in` is what the device writes. */
typedef struct {
  unsigned index, length, descriptors, out_count, in_count;
  uint64_t *in_addresses, *out_addresses;
  struct iovec *in, *out;
} Request;

enum { GUEST_CLOCK = 1, DISPLAY_LOG = 0 };
/* More than any of QEMU's structures that the board allocates. */
enum { OPAQUE_BYTES = 4096 };

extern int use_icount;

void qemu_add_machine_init_done_notifier(Notifier *);
void *object_resolve_path(const char *, bool *);

Region *host_memory_backend_get_memory(void *);
Region *get_system_io(void);
int memory_region_get_fd(Region *);
char *memory_region_get_ram_ptr(Region *);
uint64_t memory_region_size(Region *);
void memory_region_init_io(Region *, void *, const RegionCallbacks *, void *, const char *, uint64_t);
void memory_region_add_subregion(Region *, uint64_t, Region *);
void memory_region_set_log(Region *, bool, unsigned);
DirtySnapshot *memory_region_snapshot_and_clear_dirty(Region *, uint64_t, uint64_t, unsigned);
void cpu_physical_memory_rw(uint64_t, void *, uint64_t, bool);

int64_t qemu_clock_get_ns(int);
void timer_init_full(Timer *, void *, int, int, int, void (*)(void *), void *);
void timer_mod(Timer *, int64_t);
void cpu_disable_ticks(void);
void cpu_enable_ticks(void);
void *qemu_get_cpu(int);
void async_run_on_cpu(void *, void (*)(void *, uintptr_t), uintptr_t);
void *qemu_get_aio_context(void);
bool aio_poll(void *, bool);

Queue *virtio_get_queue(Device *, int);
Queue *virtio_add_queue(Device *, int, QueueHandler *);
void virtio_del_queue(Device *, int);
uint64_t virtio_queue_get_avail_addr(Device *, int);
uint64_t virtio_queue_get_used_addr(Device *, int);
Request *virtqueue_pop(Queue *, size_t);
void virtqueue_unpop(Queue *, const Request *, unsigned);
void virtqueue_push(Queue *, const Request *, unsigned);
void virtio_notify(Device *, Queue *);
ssize_t virtio_serial_write(void *, const uint8_t *, size_t);

/* Between the board's own files. */
#pragma GCC visibility push(hidden)
extern uint64_t incoming_bytes, file_bytes_read;
Timer *new_timer(void (*)(void *));
void attach_disks(void);
void note_disk_read(const struct iovec *part);
void exchange(uint32_t signal);
#pragma GCC visibility pop
