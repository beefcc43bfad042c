/* Carries out a daemon's order to reclaim, in a thread of normal priority, so that the job runs and
 * the driver reports meanwhile. Linux does not count memory.reclaim as memory pressure. */
#include "guest.h"
#include <fcntl.h>
#include <semaphore.h>
#include <time.h>
#include <unistd.h>

static sem_t orders;
static volatile long ordered_pages;
static int reclaim_file, statistics;
static clockid_t cpu_clock;

static void *obey(void *unused) {
  for (char byte;; ordered_pages = 0) {
    while (sem_wait(&orders)) continue;
    /* Reclaim goes by sizes of the lists that are up to 2 s old, unless someone has read them. With
     * stale ones it can fail to age the active list, and so find nothing. */
    must(pread(statistics, &byte, 1, 0), "memory.stat");
    put(reclaim_file, ordered_pages << 12);
  }
  return NULL;
}

void start_obeying(void) {
  reclaim_file = must(open(JOBS "/memory.reclaim", O_WRONLY | O_CLOEXEC), "memory.reclaim");
  statistics = must(open(JOBS "/memory.stat", O_CLOEXEC), "memory.stat");
  sem_init(&orders, 0, 0);
  pthread_getcpuclockid(start_thread(obey), &cpu_clock);
}

void report_order(void) {
  struct timespec used;
  clock_gettime(cpu_clock, &used);
  REPORT->order_seconds = used.tv_sec + used.tv_nsec / 1e9;
  REPORT->has_order = ordered_pages > 0;
}

/* The host gives an order only in answer to a report that has none. */
void take_order(void) {
  if (DECISION->ordered_pages == 0) return;
  ordered_pages = DECISION->ordered_pages;
  sem_post(&orders);
}
