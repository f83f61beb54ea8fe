/* Tabulation of an R function, by the rule in docs/hub.md. */
#include "native.h"
#include <math.h>

typedef struct {
  double x, y;
  /* `y` is then the number of a text. */
  int is_text;
  /* Whether the interval from here to the next point is still to be halved. */
  int is_open;
} Point;

static int are_same(Point a, Point b) { return a.is_text == b.is_text && (a.y == b.y || (isnan(a.y) && isnan(b.y))); }

static int is_straight(Point left, Point middle, Point right, double allowed, int has_text) {
  if (!has_text && fabs(middle.y - (left.y + right.y) / 2) <= allowed) return 1;
  return are_same(left, middle) && are_same(middle, right);
}

static double middle_of(const Point *left) { return (left[0].x + left[1].x) / 2; }

/* `values_at` gives doubles, or for texts their numbers as integers. Raises `largest` to the largest finite size seen. */
static Point *points_at(SEXP values_at, SEXP x, double *largest, int *has_text) {
  SEXP call = PROTECT(lang2(values_at, x)), given = PROTECT(eval(call, R_BaseEnv));
  SEXP y = PROTECT(coerceVector(given, REALSXP));
  int count = LENGTH(x), is_text = TYPEOF(given) == INTSXP;
  if (LENGTH(y) != count) error("the function must give one value at each point");
  Point *points = (Point *)R_alloc(count, sizeof(Point));
  const double *xs = REAL(x), *ys = REAL(y);
  for (int i = 0; i < count; i++) {
    points[i] = (Point){xs[i], ys[i], is_text, 1};
    if (isfinite(ys[i]) && fabs(ys[i]) > *largest) *largest = fabs(ys[i]);
  }
  *has_text |= is_text;
  UNPROTECT(3);
  return points;
}

static SEXP as_table(const Point *points, int count, int has_text, int is_met) {
  SEXP table = PROTECT(mkNamed(VECSXP, (const char *[]){"x", "y", "is_text", "is_met", ""}));
  double *x = REAL(SET_VECTOR_ELT(table, 0, allocVector(REALSXP, count)));
  double *y = REAL(SET_VECTOR_ELT(table, 1, allocVector(REALSXP, count)));
  int *is_text = has_text ? LOGICAL(SET_VECTOR_ELT(table, 2, allocVector(LGLSXP, count))) : NULL;
  SET_VECTOR_ELT(table, 3, ScalarLogical(is_met));
  for (int i = 0; i < count; i++) {
    x[i] = points[i].x;
    y[i] = points[i].y;
    if (is_text) is_text[i] = points[i].is_text;
  }
  UNPROTECT(1);
  return table;
}

/* Starting from the rising doubles `start`, halves each interval in which the function is not straight. */
SEXP refine(SEXP values_at, SEXP start, SEXP tolerance, SEXP most_passes, SEXP most_points) {
  double largest = 0;
  int count = LENGTH(start), has_text = 0;
  Point *points = points_at(values_at, start, &largest, &has_text);
  for (int pass = 0; pass < asInteger(most_passes); pass++) {
    int added = 0;
    for (Point *at = points; at + 1 < points + count; at++) {
      at->is_open = at->is_open && at[0].x < middle_of(at) && middle_of(at) < at[1].x;
      added += at->is_open;
    }
    if (!added) break;
    if (count + added > asInteger(most_points)) return as_table(points, count, has_text, 0);
    SEXP x = PROTECT(allocVector(REALSXP, added));
    double *next = REAL(x);
    for (Point *at = points; at + 1 < points + count; at++) {
      if (at->is_open) *next++ = middle_of(at);
    }
    Point *middle = points_at(values_at, x, &largest, &has_text);
    UNPROTECT(1);
    Point *merged = (Point *)R_alloc(count + added, sizeof(Point)), *to = merged;
    double allowed = asReal(tolerance) * largest;
    for (Point *at = points; at < points + count; at++) {
      *to++ = *at;
      if (at + 1 == points + count || !at->is_open) continue;
      to[-1].is_open = middle->is_open = !is_straight(at[0], *middle, at[1], allowed, has_text);
      *to++ = *middle++;
    }
    points = merged;
    count += added;
  }
  return as_table(points, count, has_text, 1);
}

/* The positions of the points that a line needs, if it is to miss none by more than the share `tolerance` of its value. */
SEXP corners(SEXP xs, SEXP ys, SEXP tolerance) {
  const double *x = REAL(xs), *y = REAL(ys), share = asReal(tolerance);
  int count = LENGTH(xs), found = 0, *kept = (int *)R_alloc(count, sizeof(int));
  for (int from = 0, to; from < count; from = to) {
    kept[found++] = from + 1;
    /* The slopes from `from` that pass close enough to every point on the way. */
    double least = -INFINITY, most = INFINITY;
    for (to = from + 1; to + 1 < count; to++) {
      double inverse = 1 / (x[to] - x[from]), slope = (y[to] - y[from]) * inverse, play = share * fabs(y[to]) * inverse;
      double onward = (y[to + 1] - y[from]) / (x[to + 1] - x[from]);
      if (slope - play > least) least = slope - play;
      if (slope + play < most) most = slope + play;
      if (!isfinite(slope) || !isfinite(onward) || onward < least || onward > most) break;
    }
  }
  SEXP positions = allocVector(INTSXP, found);
  for (int i = 0; i < found; i++) INTEGER(positions)[i] = kept[i];
  return positions;
}
