/* Functions from approxfun, by the environment that holds their data. */
#include "native.h"
#include <math.h>

static int has_infinite(SEXP x, int counts_missing) {
  if (!isReal(x)) return 1;
  int found = 0;
  for (const double *at = REAL(x), *end = at + XLENGTH(x); at < end; at++) found |= counts_missing ? !isfinite(*at) : isinf(*at);
  return found;
}

/*
 * The environment of a function from approxfun as a function of the hub's, or NULL. The hub takes no infinite value,
 * and gives a missing point a gap of another shape.
 */
SEXP approxfun_table(SEXP data) {
  const char *names[] = {"kind", "x", "y", "yleft", "yright", ""};
  SEXP table = PROTECT(mkNamed(VECSXP, names));
  SET_VECTOR_ELT(table, 0, mkString("approxfun"));
  int fits = asReal(eval(install("method"), data)) == 1;
  for (int i = 1; i < 5; i++) {
    SEXP field = SET_VECTOR_ELT(table, i, eval(install(names[i]), data));
    if (i > 2) field = SET_VECTOR_ELT(table, i, ScalarReal(asReal(field)));
    fits = fits && !has_infinite(field, i <= 2);
  }
  UNPROTECT(1);
  return fits ? table : R_NilValue;
}

/* The values that the function itself gives at the doubles `at`, or NULL. A search without branches is several times as fast. */
SEXP approxfun_values(SEXP data, SEXP at) {
  SEXP table = PROTECT(approxfun_table(data));
  if (isNull(table) || XLENGTH(VECTOR_ELT(table, 1)) < 2 || XLENGTH(VECTOR_ELT(table, 1)) != XLENGTH(VECTOR_ELT(table, 2))) {
    UNPROTECT(1);
    return R_NilValue;
  }
  const double *x = REAL(VECTOR_ELT(table, 1)), *y = REAL(VECTOR_ELT(table, 2)), *queries = REAL(at);
  const double below = asReal(VECTOR_ELT(table, 3)), above = asReal(VECTOR_ELT(table, 4));
  const R_xlen_t last = XLENGTH(VECTOR_ELT(table, 1)) - 1, count = XLENGTH(at);
  SEXP result = allocVector(REALSXP, count);
  double *values = REAL(result);
  for (R_xlen_t k = 0; k < count; k++) {
    const double v = queries[k];
    R_xlen_t i = 0;
    for (R_xlen_t span = last; span > 1; span -= span / 2) i += x[i + span / 2] <= v ? span / 2 : 0;
    if (!(v >= x[0] && v <= x[last])) values[k] = v < x[0] ? below : v > x[last] ? above : v;
    else if (v == x[i + 1] || v == x[i]) values[k] = y[i + (v == x[i + 1])];
    else values[k] = y[i] + (y[i + 1] - y[i]) * ((v - x[i]) / (x[i + 1] - x[i]));
  }
  UNPROTECT(1);
  return result;
}
