/* Fills 300 MiB with lines that are a third random, three times over, and checks each pass. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { WORDS = 300 << 17, LINE_WORDS = 128, RANDOM_WORDS = 43, PASSES = 3 };

static uint64_t word_at(long at, uint64_t *state) {
  if (at % LINE_WORDS >= RANDOM_WORDS) return 0;
  *state ^= *state << 13, *state ^= *state >> 7;
  return *state ^= *state << 17;
}

int main(void) {
  volatile uint64_t *heap = malloc(WORDS * sizeof *heap);
  long wrong = 0;
  for (uint64_t pass = 1; pass <= PASSES; pass++) {
    uint64_t writing = pass, reading = pass;
    for (long at = 0; at < WORDS; at++) heap[at] = word_at(at, &writing);
    for (long at = 0; at < WORDS; at++) wrong += heap[at] != word_at(at, &reading);
  }
  printf("%ld words are wrong\n", wrong);
  return wrong > 0;
}
