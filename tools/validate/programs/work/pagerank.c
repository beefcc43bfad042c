/* PageRank over a made-up graph: each round streams the links, and reads ranks all over. */
#include <stdlib.h>

enum { PAGES = 512000, LINKS_EACH = 14, ROUNDS = 30 };

int main(void) {
  long *sources = malloc(sizeof(long) * PAGES * LINKS_EACH);
  double *ranks = malloc(sizeof(double) * PAGES), *next = malloc(sizeof(double) * PAGES);
  for (int page = 0; page < PAGES; page++) {
    ranks[page] = 1.0 / PAGES;
    /* Most links come from the menu of their own site, of 64 pages. */
    for (int link = 0; link < LINKS_EACH; link++)
      sources[page * LINKS_EACH + link] = link < 2 ? lrand48() % PAGES : page / 64 * 64 + link;
  }
  for (int round = 0; round < ROUNDS; round++) {
    for (int page = 0; page < PAGES; page++) {
      double sum = 0;
      for (int link = 0; link < LINKS_EACH; link++) sum += ranks[sources[page * LINKS_EACH + link]];
      next[page] = 0.15 / PAGES + 0.85 * sum / LINKS_EACH;
    }
    double *former = ranks;
    ranks = next, next = former;
  }
  return !(ranks[0] > 0);
}
