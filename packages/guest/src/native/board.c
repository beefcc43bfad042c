/* Loaded into QEMU. It holds the guest's CPU and clock still while the host looks, names the pages
 * that were written, and raises the driver's interrupt. machine/link.ts is the other end. */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <unistd.h>
#include "qemu.h"

static struct message {
  int64_t now, incoming_bytes, file_bytes_read;
  uint32_t signal, count, pages[];
} *message;

/* The pages that the disk has read since the last look. */
static uint32_t *read_pages, read_count;

static Region *ram;
static void *interrupt_port;
static Timer *look_timer, *interrupt_timer;
static bool is_watched;

/* With the host gone, nobody else would end the guest. */
static void transfer(void *bytes, size_t length, bool sends) {
  for (char *at = bytes, *end = at + length; at < end;) {
    ssize_t moved = sends ? write(LINK_FD, at, end - at) : read(LINK_FD, at, end - at);
    if (moved > 0) at += moved;
    else if (moved == 0 || errno != EINTR) _exit(1);
  }
}

void note_disk_read(const struct iovec *part) {
  uint64_t bytes = memory_region_size(ram), at = (char *)part->iov_base - memory_region_get_ram_ptr(ram);
  for (uint64_t end = at + part->iov_len; is_watched && at < end && at < bytes; at += 4096) {
    if (read_count < bytes >> 12) read_pages[read_count++] = at >> 12;
  }
}

static void list_pages(void) {
  uint64_t bytes = memory_region_size(ram), pages = bytes >> 12;
  for (uint32_t at = 0; at < read_count; at++) message->pages[message->count++] = read_pages[at] | READ_MARK;
  read_count = 0;
  DirtySnapshot *log = memory_region_snapshot_and_clear_dirty(ram, 0, bytes, DISPLAY_LOG);
  for (uint64_t word = 0; word * 64 < pages; word++) {
    for (uint64_t bits = log->bits[word]; bits; bits &= bits - 1) {
      uint64_t page = word * 64 + __builtin_ctzll(bits);
      if (page < pages) message->pages[message->count++] = page;
    }
  }
  free(log);
}

static void send_message(uint32_t signal) {
  struct { int64_t look_at, interrupt_at; } reply;
  /* A clock that counts instructions stands still of itself. */
  if (!use_icount) cpu_disable_ticks();
  message->now = qemu_clock_get_ns(GUEST_CLOCK);
  message->incoming_bytes = incoming_bytes;
  message->file_bytes_read = file_bytes_read;
  message->signal = signal;
  transfer(message, sizeof *message + 4 * message->count, true);
  transfer(&reply, sizeof reply, false);
  message->count = 0;
  if (!use_icount) cpu_enable_ticks();
  if (reply.look_at >= 0) timer_mod(look_timer, reply.look_at);
  if (reply.interrupt_at >= 0) timer_mod(interrupt_timer, reply.interrupt_at);
}

void exchange(uint32_t signal) {
  uint32_t kind = signal & 255;
  if (is_watched && (kind == SIGNAL_LOOK || kind == SIGNAL_REPORT)) list_pages();
  send_message(signal);
}

static void look_on_cpu(void *cpu, uintptr_t unused) { exchange(SIGNAL_LOOK); }

/* Timers run on the CPU's own thread only when the clock counts instructions. */
static void look(void *unused) {
  if (use_icount) exchange(SIGNAL_LOOK);
  else async_run_on_cpu(qemu_get_cpu(0), look_on_cpu, 0);
}

static void interrupt(void *unused) { virtio_serial_write(interrupt_port, (uint8_t *)"!", 1); }

static uint64_t read_doorbell(void *unused, uint64_t at, unsigned size) { return 0; }

static void ring_doorbell(void *unused, uint64_t at, uint64_t signal, unsigned size) {
  exchange(signal);
}

Timer *new_timer(void (*fire)(void *)) {
  Timer *timer = calloc(1, OPAQUE_BYTES);
  timer_init_full(timer, NULL, GUEST_CLOCK, 1, 0, fire, NULL);
  return timer;
}

static Region *memory_at(const char *path) {
  return host_memory_backend_get_memory(object_resolve_path(path, NULL));
}

static void attach(Notifier *notifier, void *unused) {
  static const RegionCallbacks callbacks = {read_doorbell, ring_doorbell};
  Region *doorbell = calloc(1, OPAQUE_BYTES);
  memory_region_init_io(doorbell, NULL, &callbacks, NULL, "doorbell", 4);
  memory_region_add_subregion(get_system_io(), DOORBELL_PORT, doorbell);
  interrupt_port = object_resolve_path("/machine/peripheral/interrupt", NULL);
  look_timer = new_timer(look);
  interrupt_timer = new_timer(interrupt);
  attach_disks();

  ram = memory_at("/objects/ram");
  is_watched = getenv("BOARD_WATCHES") != NULL;
  if (is_watched) memory_region_set_log(ram, true, DISPLAY_LOG);
  message = calloc(1, sizeof *message + 8 * (memory_region_size(ram) >> 12));
  read_pages = calloc(4, memory_region_size(ram) >> 12);
  message->pages[message->count++] = memory_region_get_fd(ram);
  message->pages[message->count++] = memory_region_get_fd(memory_at("/objects/mailbox"));
  send_message(SIGNAL_POWER);
}

/* A guest that only runs a script has no board, and is merely ended with its host. */
__attribute__((constructor)) static void load(void) {
  static Notifier notifier = {attach};
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getenv("BOARD_PARALLEL")) qemu_add_machine_init_done_notifier(&notifier);
}
