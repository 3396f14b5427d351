// Reads a Matrix Market file on standard input. Prints the entries in CHOLMOD's factor, with the better of
// AMD and METIS, and the least milliseconds that a numeric factorisation takes in either of its two modes.
#include <math.h>
#include <stdio.h>
#include <suitesparse/cholmod.h>
#include <time.h>

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return 1e3 * now.tv_sec + 1e-6 * now.tv_nsec;
}

int main(void) {
  cholmod_common common;
  cholmod_start(&common);
  cholmod_sparse *matrix = cholmod_read_sparse(stdin, &common);
  if (!matrix) return 1;
  common.nmethods = 2;
  common.method[0].ordering = CHOLMOD_AMD;
  common.method[1].ordering = CHOLMOD_METIS;
  double best = INFINITY;
  const int modes[] = {CHOLMOD_SUPERNODAL, CHOLMOD_SIMPLICIAL};
  for (int mode = 0; mode < 2; mode++) {
    common.supernodal = modes[mode];
    cholmod_factor *factor = cholmod_analyze(matrix, &common);
    for (double end = milliseconds() + 1000; milliseconds() < end;) {
      double started = milliseconds();
      if (!cholmod_factorize(matrix, factor, &common) || common.status != CHOLMOD_OK) return 1;
      best = fmin(best, milliseconds() - started);
    }
    cholmod_free_factor(&factor, &common);
  }
  printf("%.0f %.3f\n", common.lnz, best);
  return 0;
}
