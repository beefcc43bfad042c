/* Reports Linux's pressure totals. Each read of one weights the time since the last by the whole
 * jiffies in which its group was not idle (collect_percpu_times in kernel/sched/psi.c). So a read
 * that comes before one such jiffy has passed destroys that pressure, and has to be put off. */
#include "guest.h"
#include <fcntl.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define MEMORY_PRESSURE "/proc/pressure/memory"
/* The whole system's would count the waits of a daemon's own reclaim for the disk's queue. */
#define IO_PRESSURE JOBS "/io.pressure"

enum { USUAL_NANOSECONDS = 100000000, STAT_UNIT_NANOSECONDS = 10000000 };

/* Running totals in nanoseconds. Neither gains more than the time in which a group is not idle. */
struct activity { int64_t ran, coarse; };

static int memory_pressure, io_pressure, system_times, system_runs, job_runs;
static int64_t least_nanoseconds;

void open_pressure(void) {
  struct timespec jiffy;
  clock_getres(CLOCK_MONOTONIC_COARSE, &jiffy);
  least_nanoseconds = jiffy.tv_nsec * 5 / 4;
  /* A user's kernel may lack any of these. */
  memory_pressure = open(MEMORY_PRESSURE, O_CLOEXEC);
  io_pressure = open(IO_PRESSURE, O_CLOEXEC);
  system_times = open("/proc/stat", O_CLOEXEC);
  system_runs = open("/proc/schedstat", O_CLOEXEC);
  job_runs = open(JOBS "/cpu.stat", O_CLOEXEC);
}

static int64_t number_in(int file, const char *format) {
  char text[256] = "";
  long number = 0;
  if (pread(file, text, sizeof text - 1, 0) > 0) sscanf(text, format, &number);
  return number;
}

static void report_if_active(const char *path, int file, struct activity *last, struct activity now) {
  int64_t coarse = now.coarse - last->coarse - STAT_UNIT_NANOSECONDS;
  if (now.ran - last->ran < least_nanoseconds && coarse < least_nanoseconds) return;
  *last = now;
  report_file(path, file);
}

void report_memory_pressure(bool is_urgent) {
  static struct activity last;
  static int64_t due_at;
  if (memory_pressure < 0 || (!is_urgent && nanoseconds() < due_at)) return;
  due_at = nanoseconds() + USUAL_NANOSECONDS;
  int64_t ran = number_in(system_runs, "version %*d timestamp %*u cpu0 %*u %*u %*u %*u %*u %*u %ld");
  int64_t idle = STAT_UNIT_NANOSECONDS * number_in(system_times, "cpu %*u %*u %*u %ld");
  report_if_active(MEMORY_PRESSURE, memory_pressure, &last, (struct activity){ran, nanoseconds() - idle});
}

void report_io_pressure(void) {
  static struct activity last;
  if (io_pressure < 0) return;
  int64_t ran = 1000 * number_in(job_runs, "usage_usec %ld");
  int64_t waited = STAT_UNIT_NANOSECONDS * number_in(system_times, "cpu %*u %*u %*u %*u %ld");
  report_if_active(IO_PRESSURE, io_pressure, &last, (struct activity){ran, waited});
}
