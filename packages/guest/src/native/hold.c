/* Carries out the watermark's answer. Raising vm.min_free_kbytes cannot: it moves `high` half as far
 * again as `min`, nothing wakes kswapd while processes are stalled, and the driver itself would wait. */
#include "guest.h"
#include <fcntl.h>
#include <linux/aio_abi.h>
#include <semaphore.h>
#include <signal.h>
#include <stdio.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { BATCH_PAGES = 32 };

static sem_t wakes;
static volatile int goal_pages;
static volatile bool is_awake;
static int limit_file, broken_pipe[2];
static aio_context_t context;

/* The paper's signalled kswapd: Linux's own reclaim, at a process's priority as kswapd's is. */
static void *reclaim(void *unused) {
  int file = must(open("/sys/fs/cgroup/memory.reclaim", O_WRONLY | O_CLOEXEC), "memory.reclaim");
  char batch[24];
  int length = sprintf(batch, "%d", BATCH_PAGES << 12);
  for (;; is_awake = false) {
    sem_wait(&wakes);
    while (free_pages() < goal_pages && pwrite(file, batch, length, 0) > 0) {
      REPORT->reclaimed_pages += BATCH_PAGES;
    }
  }
  return NULL;
}

/* Whoever writes memory.high is made to reclaim down to it, unless a signal is pending. So one call
 * first writes to a broken pipe, and the reclaim is left to the processes that allocate. */
static void set_limit(int pages) {
  char text[24];
  int length = pages < 0 ? sprintf(text, "max") : sprintf(text, "%ld", (long)pages << 12);
  struct iocb write = {.aio_lio_opcode = IOCB_CMD_PWRITE, .aio_buf = (long)text, .aio_nbytes = length};
  struct iocb signal = write, *both[] = {&signal, &write};
  struct io_event ended[2];
  signal.aio_fildes = broken_pipe[1];
  write.aio_fildes = limit_file;
  must(syscall(SYS_io_submit, context, 2, both) - 2, "memory.high");
  must(syscall(SYS_io_getevents, context, 2, 2, ended, NULL) - 2, "memory.high");
  must(ended[1].res, "memory.high");
}

static void ignore(int signal) {}

void start_holding(void) {
  sem_init(&wakes, 0, 0);
  start_thread(reclaim);
  limit_file = must(open(JOBS "/memory.high", O_WRONLY | O_CLOEXEC), "memory.high");
  must(pipe2(broken_pipe, O_CLOEXEC) | close(broken_pipe[0]), "pipe");
  must(syscall(SYS_io_setup, 2, &context), "io_setup");
  signal(SIGPIPE, ignore);
}

void hold(void) {
  static int limit_pages = -1;
  if (limit_pages != DECISION->limit_pages) set_limit(limit_pages = DECISION->limit_pages);
  goal_pages = DECISION->goal_pages;
  bool is_due = DECISION->wakes || REPORT->free_pages < DECISION->wake_pages;
  if (is_awake || !is_due || REPORT->free_pages >= goal_pages) return;
  is_awake = true;
  sem_post(&wakes);
}
