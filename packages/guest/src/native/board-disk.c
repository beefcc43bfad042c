/* The guest's one disk, paced in the guest's time by the rule of vmm's disk.ts. Swap, the scratch
 * space and the host's files share it. The host's own I/O is done while the guest stands still, so
 * however long that takes, the guest sees none of it. */
#define _GNU_SOURCE
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include "qemu.h"

enum { BLOCK_READ = 0, BLOCK_WRITE = 1, BLOCK_FAILED = 1, BLOCK_UNSUPPORTED = 2 };
enum { NINE_P_READ = 116, NINE_P_TYPE_AT = 4, NINE_P_COUNT_AT = 19 };
enum { MOST_BOOKED = 1 << 17, SHARED_NANOSECONDS = 3000000 };

typedef struct { uint32_t type, priority; uint64_t sector; } Header;
typedef struct { Device *device; int file; uint64_t bytes; } Drive;
/* With no request, it stands for a read of the host's files. */
typedef struct { int64_t ends; uint64_t read_bytes; Drive *drive; Request *request; } Booking;

uint64_t incoming_bytes, file_bytes_read;

static double bytes_per_ns, seek_ns;
static uint64_t parallel, booked, ended;
static Booking bookings[MOST_BOOKED];
static Timer *timer;
static Drive swap, scratch;
static Device *files;
static QueueHandler *serve_files;
/* Requests for files that have been seen, and that wait for the disk. */
static unsigned waiting_files;

static Booking *booking(uint64_t number) { return &bookings[number % MOST_BOOKED]; }

/* Requests that end close together share an interrupt, as each one costs an emulator dear. A
 * quarter of the queue at most waits so, which keeps the disk busy and its pace what it was. */
static void set_timer(void) {
  uint64_t last = ended, bound = ended + (booked - ended) / 4;
  while (last < bound && booking(last + 1)->ends - booking(ended)->ends <= SHARED_NANOSECONDS) last++;
  timer_mod(timer, booking(last)->ends);
}

static void book(Booking one, uint64_t bytes, bool follows) {
  double now = qemu_clock_get_ns(GUEST_CLOCK);
  double turn = booked >= ended + parallel ? booking(booked - parallel)->ends : 0;
  double free_at = booked > 0 ? booking(booked - 1)->ends : 0;
  double seek = parallel == 1 && follows ? 0 : seek_ns;
  one.ends = ceil(fmax(free_at, fmax(turn, now) + seek) + bytes / bytes_per_ns);
  incoming_bytes += one.read_bytes;
  if (one.drive != &swap) file_bytes_read += one.read_bytes;
  if (booked == ended) timer_mod(timer, one.ends);
  *booking(booked++) = one;
}

static uint64_t total(const struct iovec *parts, unsigned count) {
  uint64_t bytes = 0;
  while (count-- > 0) bytes += parts[count].iov_len;
  return bytes;
}

/* Linux gives the header and the status a buffer each, with the data between them. */
static bool is_well_formed(const Request *request) {
  return request->out_count > 0 && request->out[0].iov_len == sizeof(Header) &&
         request->in_count > 0 && request->in[request->in_count - 1].iov_len == 1;
}

static uint8_t move_blocks(const Drive *drive, const Request *request) {
  Header header = *(Header *)request->out[0].iov_base;
  if (header.type != BLOCK_READ && header.type != BLOCK_WRITE) return BLOCK_UNSUPPORTED;
  bool writes = header.type == BLOCK_WRITE;
  const struct iovec *parts = writes ? request->out + 1 : request->in;
  unsigned count = (writes ? request->out_count : request->in_count) - 1;
  uint64_t bytes = total(parts, count), at = header.sector << 9;
  if (header.sector > drive->bytes >> 9 || at + bytes > drive->bytes) return BLOCK_FAILED;
  for (unsigned part = 0; writes && part < count; part++) note_disk_read(&parts[part]);
  /* A short write sets no error. */
  errno = ENOSPC;
  if ((writes ? pwritev : preadv)(drive->file, parts, count, at) == (ssize_t)bytes) return 0;
  exchange(SIGNAL_DISK_ERROR | errno << 8);
  return BLOCK_FAILED;
}

static void take_blocks(Device *device, Queue *queue) {
  static const Drive *last_drive;
  static uint64_t next_sector;
  Drive *drive = device == swap.device ? &swap : &scratch;
  for (Request *request; (request = virtqueue_pop(queue, sizeof *request));) {
    if (!is_well_formed(request)) _exit(1);
    uint64_t sector = ((Header *)request->out[0].iov_base)->sector;
    uint64_t read_bytes = total(request->in, request->in_count - 1);
    uint64_t bytes = read_bytes + total(request->out + 1, request->out_count - 1);
    bool follows = drive == last_drive && sector == next_sector;
    book((Booking){0, read_bytes, drive, request}, bytes, follows);
    last_drive = drive;
    next_sector = sector + (bytes >> 9);
  }
}

static uint16_t ring_index(uint64_t ring) {
  uint16_t index;
  cpu_physical_memory_rw(ring + 2, &index, sizeof index, false);
  return index;
}

/* QEMU's own server answers, on other threads. This waits for them. */
static void answer_files(void) {
  uint16_t asked = ring_index(virtio_queue_get_avail_addr(files, 0));
  uint64_t answers = virtio_queue_get_used_addr(files, 0);
  waiting_files = 0;
  serve_files(files, virtio_get_queue(files, 0));
  while ((int16_t)(ring_index(answers) - asked) < 0) aio_poll(qemu_get_aio_context(), true);
}

/* Books the reads among the new requests, and leaves them all in the queue for the server. */
static void take_files(Device *device, Queue *queue) {
  static Request *requests[QUEUE_SIZE];
  unsigned count = 0;
  uint64_t before = booked;
  while (count < QUEUE_SIZE && (requests[count] = virtqueue_pop(queue, sizeof(Request)))) {
    const Request *request = requests[count++];
    if (count <= waiting_files || request->out_count == 0) continue;
    const uint8_t *asked = request->out[0].iov_base;
    uint32_t bytes;
    if (request->out[0].iov_len < NINE_P_COUNT_AT + sizeof bytes) continue;
    memcpy(&bytes, asked + NINE_P_COUNT_AT, sizeof bytes);
    if (asked[NINE_P_TYPE_AT] == NINE_P_READ) book((Booking){0, bytes}, bytes, false);
  }
  bool waits = waiting_files > 0 || booked > before;
  waiting_files = count;
  while (count-- > 0) virtqueue_unpop(queue, requests[count], 0), free(requests[count]);
  if (!waits) answer_files();
}

static void end_blocks(const Drive *drive, Request *request) {
  Queue *queue = virtio_get_queue(drive->device, 0);
  *(uint8_t *)request->in[request->in_count - 1].iov_base = move_blocks(drive, request);
  virtqueue_push(queue, request, total(request->in, request->in_count));
  virtio_notify(drive->device, queue);
  free(request);
}

static void end_due(void *unused) {
  while (ended < booked && booking(ended)->ends <= qemu_clock_get_ns(GUEST_CLOCK)) {
    Booking one = *booking(ended++);
    incoming_bytes -= one.read_bytes;
    if (one.request) end_blocks(one.drive, one.request);
    else answer_files();
  }
  if (ended < booked) set_timer();
}

static Drive take_over(const char *path, int file) {
  Device *device = object_resolve_path(path, NULL);
  virtio_del_queue(device, 0);
  virtio_add_queue(device, QUEUE_SIZE, take_blocks);
  return (Drive){device, file, lseek(file, 0, SEEK_END)};
}

void attach_disks(void) {
  bytes_per_ns = atof(getenv("BOARD_BYTES_PER_SECOND")) / 1e9;
  seek_ns = atof(getenv("BOARD_SEEK_SECONDS")) * 1e9;
  parallel = atol(getenv("BOARD_PARALLEL"));
  timer = new_timer(end_due);
  swap = take_over("/machine/peripheral/swap/virtio-backend", SWAP_FD);
  scratch = take_over("/machine/peripheral/scratch/virtio-backend", SCRATCH_FD);
  files = object_resolve_path("/machine/peripheral/files/virtio-backend", NULL);
  if (!files) return;
  /* A queue's layout is QEMU's own, so its handler is found in one whose handler is known. */
  QueueHandler **known = (QueueHandler **)virtio_get_queue(swap.device, 0);
  QueueHandler **handler = (QueueHandler **)virtio_get_queue(files, 0);
  while (*known != take_blocks) known++, handler++;
  serve_files = *handler;
  *handler = take_files;
}
