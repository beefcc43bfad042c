/* PageRank over a made-up graph: each round streams the links, and reads ranks all over. */
#include <stdlib.h>

enum { PAGES = 500000, LINKS_EACH = 28, ROUNDS = 30 };

int main(void) {
  int *sources = malloc(sizeof(int) * PAGES * LINKS_EACH);
  double *ranks = malloc(sizeof(double) * PAGES), *next = malloc(sizeof(double) * PAGES);
  for (int page = 0; page < PAGES; page++) {
    ranks[page] = 1.0 / PAGES;
    /* Most links come from within one site of 64 pages. */
    for (int link = 0; link < LINKS_EACH; link++)
      sources[page * LINKS_EACH + link] = link < 3 ? lrand48() % PAGES : (page ^ link) % PAGES;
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
