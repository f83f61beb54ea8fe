#include "native.h"
#include <Rmath.h>

/* sum(floor(runif(2) * 2^26) * c(1, 2^26)) */
SEXP draw_seed(void) {
  const double half = 1 << 26;
  GetRNGstate();
  double low = floor(runif(0, 1) * half), high = floor(runif(0, 1) * half);
  PutRNGstate();
  return ScalarReal(low + high * half);
}
