/*
 * A store of users' records, at work for about a minute. The popular users change as it runs, and each
 * request derives a key, as a login does.
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { USERS = 65536, REQUESTS = 12000000, ROUNDS = 3200, MEAN_RANK = 6000 };

struct record {
  uint64_t key;
  char text[1016];
};

int main(void) {
  struct record *records = calloc(USERS, sizeof *records);
  for (int user = 0; user < USERS; user++)
    for (int item = 0, at = 0; item < 12; item++)
      at += sprintf(records[user].text + at, "user %d bought item %ld; ", user, lrand48() % 99999);
  uint64_t key = 1;
  for (long request = 0; request < REQUESTS; request++) {
    long rank = -MEAN_RANK * log(1 - drand48());
    struct record *record = &records[(rank + request * USERS / REQUESTS) % USERS];
    key += record->key;
    for (int round = 0; round < ROUNDS; round++) key = (key ^ key >> 29) * 0xbf58476d1ce4e5b9;
    if (request % 8 == 0) record->key = key;
  }
  return key == 0;
}
