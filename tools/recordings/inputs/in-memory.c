/*
 * Packs a file, unpacks it and compares, all in memory, as SPEC's versions of gzip and bzip2 do.
 * The commands themselves stream, and hold under 10 MiB whatever the input.
 * Built with -DBZIP2 it uses libbz2, and otherwise zlib. Usage: PROGRAM FILE LEVEL...
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef BZIP2
#include <bzlib.h>
typedef unsigned Size;
#define pack(to, room, from, size, level) BZ2_bzBuffToBuffCompress(to, room, from, size, level, 0, 0)
#define unpack(to, room, from, size) BZ2_bzBuffToBuffDecompress(to, room, from, size, 0, 0)
#else
#include <zlib.h>
typedef uLongf Size;
#define pack compress2
#define unpack uncompress
#endif

int main(int count, char **words) {
  FILE *file = count > 2 ? fopen(words[1], "rb") : NULL;
  if (!file || fseek(file, 0, SEEK_END)) return 2;
  Size size = ftell(file);
  void *original = malloc(size), *packed = malloc(2 * size), *unpacked = malloc(size);
  rewind(file);
  if (fread(original, 1, size, file) != size) return 2;
  for (int at = 2; at < count; at++) {
    Size packedSize = 2 * size, unpackedSize = size;
    if (pack(packed, &packedSize, original, size, atoi(words[at]))) return 1;
    if (unpack(unpacked, &unpackedSize, packed, packedSize)) return 1;
    if (unpackedSize != size || memcmp(original, unpacked, size)) return 1;
  }
  return 0;
}
