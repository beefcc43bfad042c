/* What the programs in the guest share. The mailbox is a device's memory, outside the guest's RAM.
 * machine/mailbox.ts gives its offsets to the compiler, and lists these fields in the same order. */
#define _GNU_SOURCE
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/io.h>
#include <sys/types.h>

struct setup {
  /* With no programs of steps, the job is a command. */
  int32_t programs, line_bytes, user, group, group_count;
  /* The driver measures this as it starts. */
  float lap_nanoseconds;
  /* Unless 0: the pages to leave free for the job, and the most that zswap's pool may take. */
  int32_t free_pages, pool_pages;
  gid_t groups[MOST_GROUPS];
  /* The command's folder, its text and each of its variables, then an empty string. */
  char strings[];
};

struct decision {
  /* Reclaim begins on `wakes`, or below `wake_pages` free, and ends at `goal_pages`. */
  int32_t wakes, wake_pages, goal_pages;
  /* The job's allocations wait while it has more than this. -1 is no limit. */
  int32_t limit_pages;
  /* A daemon's new order to reclaim, or 0, and whether the next report is for its tick. */
  int32_t ordered_pages, is_tick_next;
  int32_t stops_all, stopped_count, stopped[MOST_PROCESSES];
};

struct report {
  int32_t free_pages, job_pages, reclaimed_pages, job, exited, exit_status, copy_bytes_per_ms;
  /* Whether a daemon's order is under way, and the CPU time that its orders have taken. */
  int32_t has_order;
  float order_seconds;
  /* Files, each as its path and its content, with a NUL after both. 0 in a brief report. */
  int32_t text_bytes;
  char text[];
};

struct output {
  uint32_t next, has_wrapped;
  char ring[OUTPUT_BYTES];
};

extern char *mailbox;
#define SETUP ((struct setup *)(mailbox + SETUP_AT))
#define DECISION ((struct decision *)(mailbox + DECISION_AT))
#define REPORT ((struct report *)(mailbox + REPORT_AT))
#define OUTPUT ((struct output *)(mailbox + OUTPUT_AT))
#define JOBS "/sys/fs/cgroup/jobs"

/* The host has answered, in the mailbox, by the time that this returns. */
static inline void ring(uint32_t signal, uint32_t argument) {
  __asm__ volatile("outl %0, %w1" : : "a"(signal | argument << 8), "d"(DOORBELL_PORT) : "memory");
}

long must(long result, const char *what);
void *map_mailbox(long at, long bytes);
long free_pages(void);
int64_t nanoseconds(void);
void put(int file, long value);
pthread_t start_thread(void *(*run)(void *));

void start_holding(void);
void hold(void);
void start_obeying(void);
void report_order(void);
void take_order(void);
void open_pressure(void);
void report_memory_pressure(bool is_urgent);
void report_io_pressure(void);
void find_processes(void);
void report_processes(void);
void report_file(const char *path, int file);
bool stop_processes(void);
void confine_job(void);
pid_t start_job(int slot, int output);
void measure_cpu(void);
int run_steps(int slot);
