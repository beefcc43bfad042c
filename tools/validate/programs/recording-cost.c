/* recording-cost MIB HOT_MIB MILLIONS: fills memory, updates random pages of its hot part, and
 * prints its own times. Run it with and without `mxtlab record` to see what recording costs. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { PAGE_WORDS = 512, RANDOM_WORDS = 160, PAGES_PER_MIB = 256, WORK = 500 };

static uint64_t state = 88172645463325252;

static uint64_t draw(void) {
  state ^= state << 13, state ^= state >> 7, state ^= state << 17;
  return state;
}

static double seconds(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec + now.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
  if (argc != 4) return fprintf(stderr, "usage: recording-cost MIB HOT_MIB MILLIONS\n"), 2;
  long pages = atol(argv[1]) * PAGES_PER_MIB, hot = atol(argv[2]) * PAGES_PER_MIB;
  volatile uint64_t *memory = calloc(pages, PAGE_WORDS * sizeof *memory);
  if (!memory || hot < 1 || hot > pages) return fprintf(stderr, "the sizes do not fit\n"), 2;
  double start = seconds(CLOCK_MONOTONIC);
  for (long page = 0; page < pages; page++)
    for (int word = 0; word < RANDOM_WORDS; word++) memory[page * PAGE_WORDS + word] = draw();
  for (long left = atof(argv[3]) * 1e6; left > 0; left--) {
    for (int step = 0; step < WORK; step++) draw();
    memory[draw() % hot * PAGE_WORDS]++;
  }
  printf("%.2f s, %.2f s of CPU time\n", seconds(CLOCK_MONOTONIC) - start,
         seconds(CLOCK_PROCESS_CPUTIME_ID));
}
