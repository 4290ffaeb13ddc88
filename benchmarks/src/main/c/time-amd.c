/* Prints the median seconds of SuiteSparse's amd_order on a graph read from standard input:
 * the order, the n + 1 row starts, and then the neighbours. */
#include <stdio.h>
#include <stdlib.h>
#include <suitesparse/amd.h>
#include <time.h>

enum { MOST_RUNS = 20000 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static int *read_ints(int count) {
  int *values = malloc((count + 1) * sizeof *values);
  for (int i = 0; i < count; i++) {
    if (!values || scanf("%d", &values[i]) != 1) exit(1);
  }
  return values;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(void) {
  static double seconds[MOST_RUNS];
  int order = *read_ints(1);
  int *start = read_ints(order + 1);
  int *neighbors = read_ints(start[order]);
  int *permutation = malloc(order * sizeof *permutation);
  int runs = 0;
  for (double end = now() + 0.4; runs < 3 || (runs < MOST_RUNS && now() < end); runs++) {
    double before = now();
    if (amd_order(order, start, neighbors, permutation, NULL, NULL) != AMD_OK) return 1;
    seconds[runs] = now() - before;
  }
  qsort(seconds, runs, sizeof *seconds, ascending);
  printf("%.9f\n", seconds[runs / 2]);
  return 0;
}
