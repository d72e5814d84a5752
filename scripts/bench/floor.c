// The least that a lookup can cost: one stat for each argument. Prints the median µs.
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>

enum { ROUNDS = 31, CALLS = 300 };

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1e6 + t.tv_nsec / 1e3;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv) {
  double times[ROUNDS];
  struct stat facts;
  for (int round = 0; round < ROUNDS; round++) {
    double start = now();
    for (int call = 0; call < CALLS; call++)
      for (int i = 1; i < argc; i++) stat(argv[i], &facts);
    times[round] = (now() - start) / CALLS;
  }
  qsort(times, ROUNDS, sizeof *times, ascending);
  printf("%.1f", times[ROUNDS / 2]);
}
