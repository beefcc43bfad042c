/* One process of a generated workload. It asks the host for its references in batches, and makes
 * them with real bytes. steps/batch.ts writes the batches. */
#include "guest.h"
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

struct action {
  uint16_t verb, space;
  /* A line and its content's id; or a first page and a count; or a child's slot. */
  uint32_t place, value;
  float nanoseconds;
};

struct slot {
  int32_t pid, count, done, pool_lines;
  struct action actions[];
};

/* An emulator counts these instructions, and has next to nothing to do for them. */
static void lap(long laps) {
  while (laps-- > 0) __asm__ volatile(".rept 250; nop; .endr");
}

static void work(float nanoseconds) {
  static double owed;
  long laps = (owed += nanoseconds) / SETUP->lap_nanoseconds;
  owed -= laps * (double)SETUP->lap_nanoseconds;
  lap(laps);
}

/* The quickest of several tries, as a tick may fall in any one. */
void measure_cpu(void) {
  enum { TRIES = 8, LAPS = 400, COPIES = 64, BYTES = 1024 };
  static char page[BYTES];
  int64_t lapping = INT64_MAX, copying = INT64_MAX;
  volatile size_t bytes = BYTES;
  for (int try = 0; try < TRIES; try++) {
    int64_t start = nanoseconds();
    lap(LAPS);
    int64_t middle = nanoseconds();
    for (int copy = 0; copy < COPIES; copy++) {
      memcpy(page, mailbox, bytes);
      __asm__ volatile("" : : "r"(page) : "memory");
    }
    int64_t end = nanoseconds();
    if (middle - start < lapping) lapping = middle - start;
    if (end - middle < copying) copying = end - middle;
  }
  SETUP->lap_nanoseconds = (float)lapping / LAPS;
  REPORT->copy_bytes_per_ms = 1e6 * COPIES * BYTES / (copying + 1);
}

static char *map(int flags, int file) {
  char *memory = mmap(0, SPACE_BYTES, PROT_READ | PROT_WRITE, flags | MAP_NORESERVE, file, 0);
  must(memory == MAP_FAILED ? -1 : 0, "mmap");
  return memory;
}

/* With a descriptor of its own, as that holds the state of read-ahead. Fault-around goes by address,
 * so the mapping is asked for at a round one. */
static char *mapped_disk(void) {
  static char *memory;
  if (memory) return memory;
  int disk = must(open("/dev/vdb", O_RDWR | O_CLOEXEC), "the scratch disk");
  memory = mmap((void *)(32L * SPACE_BYTES), SPACE_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, disk, 0);
  must(memory == MAP_FAILED ? -1 : 0, "mapping a file");
  return memory;
}

/* A page that is dropped in the middle of the comparison is all zeros afterwards. */
static int is_kept_or_dropped(const volatile char *line, const char *content, long bytes) {
  if (!memcmp((const char *)line, content, bytes)) return 1;
  for (long at = 0; at < bytes; at++)
    if (line[at]) return 0;
  return 1;
}

static int run_child(int slot) {
  char number[16], *words[] = {"steps", number, NULL};
  int child, status;
  sprintf(number, "%d", slot);
  if ((errno = posix_spawn(&child, "/bin/driver", NULL, NULL, words, NULL))) must(-1, "spawn");
  must(waitpid(child, &status, 0), "waitpid");
  return status;
}

int run_steps(int number) {
  struct slot *slot = map_mailbox(SLOTS_AT + (long)number * SLOT_BYTES, SLOT_BYTES);
  int shared = must(open("/dev/shm/regions", O_RDWR | O_CREAT | O_CLOEXEC, 0600), "shared memory");
  must(ftruncate(shared, SPACE_BYTES), "shared memory");
  int disk = must(open("/dev/vdb", O_RDWR | O_CLOEXEC), "the scratch disk");
  char *own = map(MAP_PRIVATE | MAP_ANONYMOUS, -1), *common = map(MAP_SHARED, shared), read[4096];
  char *pool = NULL;
  long bytes = SETUP->line_bytes, pool_bytes = 0;
  int has_locked = 0;
  slot->pid = getpid();
  for (;;) {
    ring(SIGNAL_STEPS, number);
    if (slot->pool_lines * bytes > pool_bytes) {
      if (pool) munmap(pool, pool_bytes);
      pool_bytes = 2 * slot->pool_lines * bytes;
      if (pool_bytes > MAILBOX_BYTES - POOL_AT) pool_bytes = MAILBOX_BYTES - POOL_AT;
      pool = map_mailbox(POOL_AT, pool_bytes);
    }
    for (slot->done = 0; slot->done < slot->count; slot->done++) {
      struct action action = slot->actions[slot->done];
      long at = action.place * bytes;
      char *line = (action.space == SPACE_OWN ? own : action.space == SPACE_MAPPED ? mapped_disk() : common) + at;
      const char *content = pool + action.value * bytes;
      switch (action.verb) {
        case VERB_STORE:
          if (action.space == SPACE_FILE) must(pwrite(disk, content, bytes, at), "writing a file");
          else memcpy(line, content, bytes);
          break;
        case VERB_LOAD:
          if (action.space == SPACE_FILE) must(pread(disk, line = read, bytes, at), "reading a file");
          if (memcmp(line, content, bytes)) ring(SIGNAL_MISMATCH, number);
          break;
        case VERB_LOAD_LAZY:
          if (!is_kept_or_dropped(line, content, bytes)) ring(SIGNAL_MISMATCH, number);
          break;
        case VERB_LOCK:
        case VERB_UNLOCK:
          if (action.space == SPACE_FILE) line = mapped_disk() + at;
          must((action.verb == VERB_LOCK ? mlock : munlock)(line - at % 4096, 4096), "locking a page");
          has_locked = 1;
          break;
        case VERB_FREE:
        case VERB_FREE_LAZILY:
          line = own + action.place * 4096L;
          /* madvise refuses locked pages. */
          if (has_locked) must(munlock(line, action.value * 4096L), "munlock");
          must(madvise(line, action.value * 4096L, action.verb == VERB_FREE ? MADV_DONTNEED : MADV_FREE), "madvise");
          break;
        case VERB_SLEEP:
          nanosleep(&(struct timespec){action.place, action.value}, NULL);
          break;
        case VERB_RUN:
          if (run_child(action.place)) return 1;
          break;
        case VERB_EXIT:
          return 0;
      }
      work(action.nanoseconds);
    }
  }
}
