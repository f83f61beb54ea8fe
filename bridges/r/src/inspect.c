/* Looks at each entry of a list or vector, where a loop in R would cost more than a small call's round trip. */
#include "codec.h"
#include "native.h"
#include <math.h>

static int is_plain(SEXP x, int depth);

static int has_sound_names(SEXP list) {
  SEXP names = getAttrib(list, R_NamesSymbol);
  if (isNull(names)) return 1;
  for (R_xlen_t i = 0; i < XLENGTH(names); i++) {
    if (LENGTH(STRING_ELT(names, i)) == 0) return 0;
  }
  return !any_duplicated(names, FALSE);
}

/* Whether the codec takes it as it is. */
static int is_plain(SEXP x, int depth) {
  SEXP class = getAttrib(x, R_ClassSymbol);
  if (TYPEOF(x) != VECSXP) {
    int is_sendable = isNull(x) || (isVectorAtomic(x) && !isComplex(x));
    return is_sendable && (isNull(class) || (LENGTH(class) == 1 && inherits(x, "AsIs")));
  }
  if (!isNull(class) || depth > DEEPEST || !has_sound_names(x)) return 0;
  for (R_xlen_t i = 0; i < XLENGTH(x); i++) {
    if (!is_plain(VECTOR_ELT(x, i), depth + 1)) return 0;
  }
  return 1;
}

static int is_plain_entry(SEXP x) { return is_plain(x, 0); }

static int is_double(SEXP x) { return isReal(x); }

static SEXP positions_unless(SEXP list, int (*holds)(SEXP)) {
  if (TYPEOF(list) != VECSXP) error("a list is needed");
  int *found = (int *)R_alloc(LENGTH(list), sizeof(int)), count = 0;
  for (int i = 0; i < LENGTH(list); i++) {
    if (!holds(VECTOR_ELT(list, i))) found[count++] = i + 1;
  }
  SEXP positions = allocVector(INTSXP, count);
  if (count) memcpy(INTEGER(positions), found, count * sizeof(int));
  return positions;
}

SEXP is_plain_value(SEXP x) { return ScalarLogical(is_plain(x, 0)); }

SEXP not_plain(SEXP list) { return positions_unless(list, is_plain_entry); }

/* A copy of the list, with what `convert` gives in place of each object and function, unless that is an object too. */
SEXP with_wire_forms(SEXP params, SEXP convert) {
  SEXP converted = PROTECT(shallow_duplicate(params));
  for (int i = 0; i < LENGTH(params); i++) {
    SEXP entry = VECTOR_ELT(params, i), form = R_NilValue;
    if (isFunction(entry) && !isObject(entry)) form = getAttrib(entry, install("spec"));
    if (isNull(form) && (isFunction(entry) || (TYPEOF(entry) == VECSXP && isObject(entry)))) {
      form = eval(PROTECT(lang2(convert, entry)), R_BaseEnv);
      UNPROTECT(1);
    }
    if (!isNull(form) && !isObject(form)) SET_VECTOR_ELT(converted, i, form);
  }
  UNPROTECT(1);
  return converted;
}

SEXP not_doubles(SEXP list) { return positions_unless(list, is_double); }

static int is_among(SEXP name, SEXP names) {
  for (int i = 0; i < length(names); i++) {
    if (!strcmp(CHAR(name), CHAR(asChar(VECTOR_ELT(names, i))))) return 1;
  }
  return 0;
}

/* A named list without its NULLs, but for those whose name is in the list `nullable`. NULL if it is no named list. */
SEXP without_nulls(SEXP list, SEXP nullable) {
  if (TYPEOF(list) != VECSXP) return R_NilValue;
  SEXP names = PROTECT(getAttrib(list, R_NamesSymbol));
  int *kept = (int *)R_alloc(LENGTH(list), sizeof(int)), count = 0;
  for (int i = 0; i < LENGTH(list); i++) {
    if (isNull(names) || LENGTH(STRING_ELT(names, i)) == 0) {
      UNPROTECT(1);
      return R_NilValue;
    }
    if (!isNull(VECTOR_ELT(list, i)) || is_among(STRING_ELT(names, i), nullable)) kept[count++] = i;
  }
  SEXP given = PROTECT(allocVector(VECSXP, count)), given_names = PROTECT(allocVector(STRSXP, count));
  for (int i = 0; i < count; i++) {
    SET_VECTOR_ELT(given, i, VECTOR_ELT(list, kept[i]));
    SET_STRING_ELT(given_names, i, STRING_ELT(names, kept[i]));
  }
  setAttrib(given, R_NamesSymbol, given_names);
  UNPROTECT(3);
  return given;
}

static int is_bare_double(SEXP x) { return isReal(x) && !isObject(x) && isNull(getAttrib(x, R_DimSymbol)); }

/* Whether these are beyond doubt the tie points of a model: finite and never falling. Of any others, the hub is the judge. */
SEXP are_sound(SEXP t, SEXP h) {
  if (!is_bare_double(t) || !is_bare_double(h) || XLENGTH(t) != XLENGTH(h) || XLENGTH(t) < 2) return ScalarLogical(0);
  const double *times = REAL(t), *heights = REAL(h);
  R_xlen_t last = XLENGTH(t) - 1;
  int rise = isfinite(times[last] - times[0]) && isfinite(heights[last] - heights[0]);
  for (R_xlen_t i = 0; i < last; i++) rise &= (times[i] <= times[i + 1]) & (heights[i] <= heights[i + 1]);
  return ScalarLogical(rise);
}

/* h[-1] == h[-length(h)], or NULL unless `h` is a vector of doubles without names. */
SEXP level_steps(SEXP h) {
  if (!is_bare_double(h) || XLENGTH(h) < 1 || !isNull(getAttrib(h, R_NamesSymbol))) return R_NilValue;
  R_xlen_t count = XLENGTH(h) - 1;
  SEXP flags = PROTECT(allocVector(LGLSXP, count));
  const double *heights = REAL(h);
  int *level = LOGICAL(flags);
  for (R_xlen_t i = 0; i < count; i++) {
    level[i] = isunordered(heights[i], heights[i + 1]) ? NA_LOGICAL : heights[i] == heights[i + 1];
  }
  UNPROTECT(1);
  return flags;
}

/* Whether each entry is one finite number without attributes that matter. */
SEXP are_numbers(SEXP list) {
  for (int i = 0; i < LENGTH(list); i++) {
    SEXP x = VECTOR_ELT(list, i);
    int is_number = (isReal(x) || TYPEOF(x) == INTSXP) && XLENGTH(x) == 1 && isfinite(asReal(x));
    if (!is_number || isObject(x) || !isNull(getAttrib(x, R_DimSymbol))) return ScalarLogical(0);
  }
  return ScalarLogical(1);
}
