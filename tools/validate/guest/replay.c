/* Runs in the guest: replay LIST FILE [bind [ROUNDS]]. It makes the references in LIST, and prints
 * the kernel's counters before and after. ../references.ts describes the list. With `bind`, its
 * pages are allocated on node 0 alone. With ROUNDS it allows NUMA balancing, and works for that many
 * rounds of 500 instructions after each reference. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <linux/mempolicy.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { PAGE = 4096, CONTENTS = 61, BATCH = 16384 };
enum { STORE = 1, FILE_READ = 2, SECOND_PROCESS = 4, PAGE_SHIFT = 3 };

static char contents[CONTENTS][PAGE] __attribute__((aligned(PAGE)));
static uint32_t batch[BATCH] __attribute__((aligned(PAGE)));
static char text[1 << 15], printed[1 << 15];

static long must(long result, const char *what) {
  if (result < 0) perror(what), exit(1);
  return result;
}

/* Reads every file before it prints one, as the console is slow and kswapd may still be at work. */
static void report(const char *when) {
  static const char *paths[] = {"/proc/vmstat", "/proc/zoneinfo", "/sys/block/vdc/stat",
                                "/sys/block/zram0/stat"};
  char *end = printed;
  for (unsigned i = 0; i < sizeof paths / sizeof *paths; i++) {
    int file = must(open(paths[i], O_RDONLY), paths[i]);
    long length = 0;
    for (long got; (got = read(file, text + length, sizeof text - length)) > 0;) length += got;
    close(file);
    end += sprintf(end, "@%s %s\n%.*s", when, paths[i], (int)length, text);
  }
  must(write(1, printed, end - printed), "write");
}

static void refer(char *memory, int file, uint32_t entry) {
  long page = entry >> PAGE_SHIFT;
  volatile char *first = memory + page * PAGE;
  const char *content = contents[page % CONTENTS];
  if (entry & FILE_READ) {
    must(pread(file, text, 8, page * PAGE), "pread");
  } else if (entry & STORE) {
    /* The store comes first, so that a fault is a write's. A page's content never changes. */
    first[0] = content[0];
    if (memcmp((char *)first + 1, content + 1, 8)) memcpy((char *)first, content, PAGE);
  } else {
    (void)*first;
  }
}

/* The emulator's clock counts these instructions, and yet they cost the host next to nothing. */
static void work(long rounds) {
  if (rounds) asm volatile("1: .rept 498; nop; .endr; dec %0; jnz 1b" : "+r"(rounds) : : "cc");
}

int main(int argc, char **argv) {
  if (argc < 3) return fprintf(stderr, "usage: replay LIST FILE [bind [ROUNDS]]\n"), 2;
  unsigned long nodes = 1;
  long rounds = argc > 4 ? atol(argv[4]) : 0;
  int mode = MPOL_BIND | (rounds ? MPOL_F_NUMA_BALANCING : 0);
  if (argc > 3) must(syscall(SYS_set_mempolicy, mode, &nodes, 8 * sizeof nodes), "bind");
  int list = must(open(argv[1], O_RDONLY | O_DIRECT), argv[1]);
  int file = must(open(argv[2], O_RDONLY), argv[2]), turns[2][2];
  must(pread(list, contents, sizeof contents, 0), "contents");
  must(pipe(turns[0]) | pipe(turns[1]), "pipe");
  int child = must(fork(), "fork"), me = child == 0;
  char token;
  must(mlockall(MCL_CURRENT), "mlockall");
  /* Small enough for NUMA balancing to scan in one go. */
  char *memory = mmap(0, 1L << 27, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  /* The processes take turns. The second has the first turn, so both are set up by the report. */
  if (me == 0) must(read(turns[0][0], &token, 1), "turn"), report("before");
  else must(write(turns[0][1], "", 1), "turn"), must(read(turns[1][0], &token, 1), "turn");
  /* Whether it is passing over references that the other has made. */
  int behind = me;
  for (long at = sizeof contents; must(pread(list, batch, sizeof batch, at), "list") > 0;) {
    at += sizeof batch;
    for (int i = 0; i < BATCH; i++) {
      if (batch[i] == UINT32_MAX) return report("after"), kill(me ? getppid() : child, SIGKILL);
      int mine = ((batch[i] & SECOND_PROCESS) != 0) == me;
      if (mine) refer(memory, file, batch[i]), work(rounds), behind = 0;
      else if (!behind) {
        must(write(turns[!me][1], "", 1), "turn");
        must(read(turns[me][0], &token, 1), "turn");
        behind = 1;
      }
    }
  }
  return 1;
}
