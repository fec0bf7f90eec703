// Times librtfilter: SAMPLE_BYTES CHANNELS ROUNDS, on the files that peers.js lays out.
#include <math.h>
#include <rtfilter.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

// Its SSE code runs only on aligned buffers.
static void *aligned(size_t bytes) { return aligned_alloc(64, (bytes + 63) & ~(size_t)63); }

static void *read_file(const char *name, size_t *bytes) {
  FILE *file = fopen(name, "rb");
  if (!file || fseek(file, 0, SEEK_END)) exit(1);
  *bytes = (size_t)ftell(file);
  rewind(file);
  void *data = aligned(*bytes);
  if (fread(data, 1, *bytes, file) != *bytes) exit(1);
  fclose(file);
  return data;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(int count, char **words) {
  if (count != 4) return 2;
  unsigned sample_bytes = (unsigned)atoi(words[1]), channels = (unsigned)atoi(words[2]);
  size_t bytes, b_bytes, a_bytes;
  void *input = read_file("input", &bytes), *b = read_file("b", &b_bytes), *a = read_file("a", &a_bytes);
  void *output = aligned(bytes);
  int type = sample_bytes == 4 ? RTF_FLOAT : RTF_DOUBLE;
  hfilter filter = rtf_create_filter(channels, type, b_bytes / 8, b, a_bytes / 8, a, RTF_DOUBLE);
  double best = INFINITY;
  for (int rounds = atoi(words[3]); rounds; rounds--) {
    rtf_init_filter(filter, NULL);
    double start = now();
    rtf_filter(filter, input, output, bytes / sample_bytes / channels);
    best = fmin(best, now() - start);
  }
  FILE *file = fopen("output", "wb");
  if (!file || fwrite(output, 1, bytes, file) != bytes || fclose(file)) return 1;
  printf("%.9f\n", best);
  return 0;
}
