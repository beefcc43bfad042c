/* The guest's first process once it has booted: driver FILE... At each interrupt it reports its
 * counters and those files, and carries out the host's answer. It decides nothing. */
#include "guest.h"
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/signalfd.h>
#include <sys/sysinfo.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* Writing out the files takes the kernel far longer than the rest of a report. */
enum { FULL_REPORT_NANOSECONDS = 9000000, MOST_FILES = 8, FILE_BYTES = 32768 };

char *mailbox;
static char **paths;
static int files[MOST_FILES], job_memory;

long must(long result, const char *what) {
  if (result < 0) perror(what), exit(1);
  return result;
}

long free_pages(void) {
  struct sysinfo now;
  sysinfo(&now);
  return now.freeram >> 12;
}

int64_t nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000000L + now.tv_nsec;
}

void put(int file, long value) {
  char text[24];
  /* A process may have gone, and reclaim may find nothing. The next report shows either. */
  (void)!pwrite(file, text, sprintf(text, "%ld", value), 0);
}

/* Its whole stack will be locked in memory. */
pthread_t start_thread(void *(*run)(void *)) {
  pthread_t thread;
  pthread_attr_t small;
  pthread_attr_init(&small);
  pthread_attr_setstacksize(&small, 32768);
  must(-pthread_create(&thread, &small, run, NULL), "a thread");
  return thread;
}

void report_file(const char *path, int file) {
  char *end = REPORT->text + REPORT->text_bytes;
  if (end + 2 * FILE_BYTES > mailbox + OUTPUT_AT) return;
  end = stpcpy(end, path) + 1;
  long length = 0;
  for (long got; (got = pread(file, end + length, FILE_BYTES - length, length)) > 0;) length += got;
  end[length] = 0;
  REPORT->text_bytes = end + length + 1 - REPORT->text;
}

static void report(bool is_full) {
  static int64_t full_at;
  char text[24] = "";
  REPORT->text_bytes = 0;
  is_full |= DECISION->is_tick_next;
  /* Before the counters, so that they have all of an order that is said to be over. */
  report_order();
  if (is_full || nanoseconds() >= full_at) {
    full_at = nanoseconds() + FULL_REPORT_NANOSECONDS;
    for (int at = 0; paths[at]; at++) report_file(paths[at], files[at]);
    report_memory_pressure(is_full);
    if (DECISION->is_tick_next) report_io_pressure();
    find_processes();
    report_processes();
  }
  must(pread(job_memory, text, sizeof text - 1, 0), "memory.current");
  REPORT->job_pages = atol(text) >> 12;
  REPORT->free_pages = free_pages();
  ring(SIGNAL_REPORT, 0);
  if (stop_processes()) ring(SIGNAL_STOPPED, 0);
  hold();
  take_order();
}

static bool keep_output(int pipe) {
  long got = read(pipe, OUTPUT->ring + OUTPUT->next, OUTPUT_BYTES - OUTPUT->next);
  if (got <= 0) return false;
  OUTPUT->next = (OUTPUT->next + got) % OUTPUT_BYTES;
  OUTPUT->has_wrapped |= OUTPUT->next == 0;
  return true;
}

static void reap(int output) {
  for (int status; (REPORT->exited = waitpid(-1, &status, WNOHANG)) > 0;) {
    while (keep_output(output)) continue;
    REPORT->exit_status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    report(true);
  }
  REPORT->exited = 0;
}

/* Linux fills in a device's page tables at once, so each process maps only the parts that it uses. */
void *map_mailbox(long at, long bytes) {
  int file = must(open("/dev/mailbox", O_RDWR), "the mailbox");
  void *part = mmap(0, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, file, at);
  must(part == MAP_FAILED ? -1 : close(file), "mapping the mailbox");
  return part;
}

int main(int count, char **words) {
  bool is_driver = strcmp(words[0], "steps");
  mailbox = map_mailbox(0, is_driver ? SLOTS_AT : 4096);
  must(ioperm(DOORBELL_PORT, 4, 1), "the doorbell");
  if (!is_driver) return run_steps(atoi(words[1]));
  paths = words + 1;
  for (int at = 0; paths[at]; at++) files[at] = must(open(paths[at], O_CLOEXEC), paths[at]);
  job_memory = must(open(JOBS "/memory.current", O_CLOEXEC), "memory.current");
  int interrupt = must(open("/dev/interrupt", O_RDWR | O_CLOEXEC), "the interrupt"), output[2];
  must(pipe2(output, O_CLOEXEC) | fcntl(output[0], F_SETFL, O_NONBLOCK), "pipe");
  sigset_t blocked;
  sigemptyset(&blocked);
  sigaddset(&blocked, SIGCHLD);
  sigprocmask(SIG_BLOCK, &blocked, 0);
  int exits = must(signalfd(-1, &blocked, SFD_CLOEXEC), "signalfd");

  must(setsid(), "setsid");
  start_holding();
  start_obeying();
  open_pressure();
  measure_cpu();
  must(mlockall(MCL_CURRENT), "mlockall");
  struct sched_param urgent = {50};
  must(sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &urgent), "real-time priority");
  char text[sizeof(struct signalfd_siginfo)];
  report_file("/proc/zoneinfo", open("/proc/zoneinfo", O_CLOEXEC));
  report_file("/proc/sys/kernel/osrelease", open("/proc/sys/kernel/osrelease", O_CLOEXEC));
  ring(SIGNAL_BOOTED, 0);
  if (SETUP->free_pages > 0) confine_job();
  must(read(interrupt, text, sizeof text), "the interrupt");
  report(true);
  for (int slot = 0; slot == 0 || slot < SETUP->programs; slot++) {
    REPORT->job = start_job(slot, output[1]);
  }

  struct pollfd waits[] = {{interrupt, POLLIN}, {output[0], POLLIN}, {exits, POLLIN}};
  for (;;) {
    if (poll(waits, 3, -1) <= 0) continue;
    if (waits[0].revents && read(interrupt, text, sizeof text) > 0) report(false);
    if (waits[1].revents) keep_output(output[0]);
    if (waits[2].revents && read(exits, text, sizeof text) > 0) reap(output[0]);
  }
}
