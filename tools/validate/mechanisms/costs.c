/* Runs in a guest with swap. Prints the CPU time of a first touch, of reclaim's look at one page,
 * and of an eviction, in nanoseconds. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { PAGES = 16384, BATCH = 32 };

typedef struct { double nanoseconds, scanned, evicted; } Reading;

static double counter(const char *vmstat, const char *name) { return atof(strstr(vmstat, name) + strlen(name)); }

static Reading since(Reading before) {
  static char vmstat[16384];
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  FILE *file = fopen("/proc/vmstat", "r");
  vmstat[fread(vmstat, 1, sizeof vmstat - 1, file)] = 0;
  fclose(file);
  double scanned = counter(vmstat, "pgscan_anon") + counter(vmstat, "pgrefill");
  return (Reading){now.tv_sec * 1e9 + now.tv_nsec - before.nanoseconds, scanned - before.scanned,
                   counter(vmstat, "pswpout") - before.evicted};
}

static Reading reclaim(int pages) {
  int file = open("/sys/fs/cgroup/memory.reclaim", O_WRONLY);
  Reading before = since((Reading){0});
  for (; pages > 0; pages -= BATCH) dprintf(file, "%d", BATCH << 12);
  close(file);
  return since(before);
}

int main(void) {
  volatile char *heap = malloc(PAGES * 4096L);
  Reading before = since((Reading){0});
  for (long page = 0; page < PAGES; page++) heap[page * 4096] = 1;
  double fault = since(before).nanoseconds / PAGES;
  /* The first batch must look at every page, as all were just used. Later ones mostly evict. */
  Reading first = reclaim(BATCH), rest = reclaim(PAGES / 2);
  double determinant = first.scanned * rest.evicted - rest.scanned * first.evicted;
  double scan = (first.nanoseconds * rest.evicted - rest.nanoseconds * first.evicted) / determinant;
  double evict = (first.scanned * rest.nanoseconds - rest.scanned * first.nanoseconds) / determinant;
  printf("costs: %.0f %.0f %.0f\n", fault, scan, evict);
}
