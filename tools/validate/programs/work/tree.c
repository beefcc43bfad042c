/* Builds an unbalanced search tree from keys in random order, and then looks keys up in it. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { NODES = 450000, LOOK_UPS = 400000 };

struct node {
  uint64_t key;
  struct node *below[2];
  char text[112];
};

static uint64_t key_of(uint64_t number) {
  number *= 0x9e3779b97f4a7c15;
  return (number ^ number >> 31) * 0xbf58476d1ce4e5b9;
}

static struct node **place_of(struct node **place, uint64_t key) {
  while (*place && (*place)->key != key) place = &(*place)->below[key > (*place)->key];
  return place;
}

int main(void) {
  struct node *root = NULL;
  for (int number = 0; number < NODES; number++) {
    struct node *added = calloc(1, sizeof *added);
    added->key = key_of(number);
    snprintf(added->text, sizeof added->text, "record %d, filed under %lx", number, added->key);
    *place_of(&root, added->key) = added;
  }
  /* Older records are asked for more often. */
  for (int turn = 0; turn < LOOK_UPS; turn++) {
    double share = drand48();
    if (!*place_of(&root, key_of(NODES * share * share * share))) return 1;
  }
}
