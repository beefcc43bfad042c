/* skewed-load SOCKET: sets every key in Redis, reads nine times for each write with keys drawn by
 * Zipf's law, and shuts the server down. The popular keys are scattered among the others. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum { KEYS = 150000, REQUESTS = 800000, SCATTER = 48271, PIPELINE = 100 };

static uint64_t state = 88172645463325252;

static FILE *server;

static uint32_t draw(void) {
  state ^= state << 13, state ^= state >> 7, state ^= state << 17;
  return state >> 32;
}

static void set(long key) {
  static const char *words[] = {"pending", "shipped", "returned", "invoiced"};
  char value[512];
  int length = sprintf(value, "{\"user\":%ld,\"orders\":[", key);
  for (int order = 0; order < 5; order++)
    length += sprintf(value + length, "{\"item\":%u,\"state\":\"%s\",\"count\":%u},",
                      draw() % 100000, words[draw() % 4], draw() % 9);
  fprintf(server, "*3\r\n$3\r\nSET\r\n$11\r\nuser:%06ld\r\n$%d\r\n%s{}]}\r\n", key, length + 4, value);
}

/* Sends what is queued, and waits for every reply. */
static void settle(void) {
  static char replies[PIPELINE * 512];
  fputs("PING\r\n", server), fflush(server);
  for (long end = 0, got; end < 7 || memcmp(replies + end - 7, "+PONG\r\n", 7); end += got)
    if ((got = read(fileno(server), replies + end, sizeof replies - end)) <= 0) exit(1);
}

int main(int argc, char **argv) {
  if (argc != 2) return fprintf(stderr, "usage: skewed-load SOCKET\n"), 2;
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  snprintf(address.sun_path, sizeof address.sun_path, "%s", argv[1]);
  int file = socket(AF_UNIX, SOCK_STREAM, 0);
  for (int tries = 0; connect(file, (void *)&address, sizeof address); usleep(20000))
    if (++tries == 3000) return perror(argv[1]), 1;
  server = fdopen(file, "w");
  for (long request = 0; request < KEYS + REQUESTS; request++) {
    long rank = exp(log(KEYS) * draw() / 0x1p32), key = rank * SCATTER % KEYS;
    if (request < KEYS) set(request);
    else if (draw() % 10 == 0) set(key);
    else fprintf(server, "*2\r\n$3\r\nGET\r\n$11\r\nuser:%06ld\r\n", key);
    if (request % PIPELINE == PIPELINE - 1) settle();
  }
  fputs("SHUTDOWN NOSAVE\r\n", server), fflush(server);
  return read(file, &state, 1) != 0;
}
