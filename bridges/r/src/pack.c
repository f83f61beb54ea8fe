/* R values as MessagePack. A first pass only counts the bytes, so that the second can write them in place. */
#include "codec.h"
#include <math.h>

/* Up to this length numbers go as a plain list, which every parameter takes, be it a vector or a pair. */
#define LONGEST_PLAIN 16

typedef struct {
  char *bytes;
  size_t at;
  Plan *plan;
  /* How many vectors have asked the plan for a key, and whether one went as that key alone. */
  int planned, names_kept;
} Writer;

static void put(Writer *out, const void *bytes, size_t count) {
  if (out->bytes && count) memcpy(out->bytes + out->at, bytes, count);
  out->at += count;
}

static void put_head(Writer *out, uint8_t tag, uint64_t number, int width) {
  uint8_t head[9] = {tag};
  for (int i = 0; i < width; i++) head[width - i] = (uint8_t)(number >> (8 * i));
  put(out, head, 1 + width);
}

static void put_size(Writer *out, uint8_t tag, size_t size) {
  if (size > UINT32_MAX) error("a value of more than 4 GB cannot be sent to the hub; write it to a file");
  put_head(out, tag, size, 4);
}

static void put_nil(Writer *out) { put_head(out, 0xc0, 0, 0); }

static void put_text(Writer *out, const char *text) {
  put_size(out, 0xdb, strlen(text));
  put(out, text, strlen(text));
}

static void put_number(Writer *out, double number) {
  uint64_t bits;
  memcpy(&bits, &number, 8);
  if (isnan(number)) put_nil(out);
  else put_head(out, 0xcb, bits, 8);
}

static void put_entry(Writer *out, SEXP x, R_xlen_t i) {
  if (isReal(x)) put_number(out, REAL(x)[i]);
  else if (isString(x) ? STRING_ELT(x, i) == NA_STRING : INTEGER(x)[i] == NA_INTEGER) put_nil(out);
  else if (isString(x)) put_text(out, translateCharUTF8(STRING_ELT(x, i)));
  else if (isLogical(x)) put_head(out, LOGICAL(x)[i] ? 0xc3 : 0xc2, 0, 0);
  else put_head(out, 0xd2, (uint32_t)INTEGER(x)[i], 4);
}

/* A matrix of text or of logical values, as a list of rows. */
static void put_rows(Writer *out, SEXP x, const int *sides, int rank, R_xlen_t first, R_xlen_t stride) {
  if (rank == 0) {
    put_entry(out, x, first);
    return;
  }
  put_size(out, 0xdd, sides[0]);
  for (int i = 0; i < sides[0]; i++) put_rows(out, x, sides + 1, rank - 1, first + i * stride, stride * sides[0]);
}

static void put_packed_head(Writer *out, const char *dtype, const int *sides, int rank, size_t size, int key) {
  put_size(out, 0xdf, key ? 4 : 3);
  if (key) {
    put_text(out, "keep");
    put_head(out, 0xd2, key, 4);
  }
  put_text(out, "dtype");
  put_text(out, dtype);
  put_text(out, "shape");
  put_size(out, 0xdd, rank);
  for (int axis = 0; axis < rank; axis++) put_head(out, 0xd2, sides[axis], 4);
  put_text(out, "data");
  put_size(out, 0xc6, size);
}

static int planned_key(Writer *out, SEXP x, size_t size) {
  Plan *plan = out->plan;
  if (!plan || !plan->known || out->planned == SLOTS / 2) return 0;
  if (!out->bytes) plan->keys[out->planned] = key_for_array(plan->known, REAL(x), size);
  return plan->keys[out->planned++];
}

static void put_packed(Writer *out, SEXP x, const int *sides, int rank) {
  size_t size = 8 * (size_t)XLENGTH(x);
  int key = rank == 1 && isReal(x) ? planned_key(out, x, size) : 0;
  if (key < 0) {
    put_size(out, 0xdf, 1);
    put_text(out, "$kept");
    put_head(out, 0xd2, -key, 4);
    out->names_kept = 1;
    return;
  }
  put_packed_head(out, "float64", sides, rank, size, key);
  if (out->bytes && size) {
    const char *numbers = (const char *)REAL(PROTECT(coerceVector(x, REALSXP)));
    if (rank == 1) memcpy(out->bytes + out->at, numbers, size);
    else reorder(out->bytes + out->at, numbers, 8, sides, rank, 0);
    UNPROTECT(1);
  }
  out->at += size;
}

static void put_atomic(Writer *out, SEXP x) {
  SEXP dim = getAttrib(x, R_DimSymbol);
  if (XLENGTH(x) > INT_MAX) error("a vector of more than 2^31 entries cannot be sent to the hub");
  int count = LENGTH(x), rank = isNull(dim) ? 1 : LENGTH(dim);
  const int *sides = isNull(dim) ? &count : INTEGER(dim);
  if (count == 1 && rank == 1 && !inherits(x, "AsIs")) put_entry(out, x, 0);
  else if (!isString(x) && !isLogical(x) && (rank > 1 || count > LONGEST_PLAIN)) put_packed(out, x, sides, rank);
  else put_rows(out, x, sides, rank, 0, 1);
}

static void put_value(Writer *out, SEXP x, int depth) {
  if (depth > DEEPEST) error("a list nested more than %d deep cannot be sent to the hub", DEEPEST);
  switch (TYPEOF(x)) {
  case NILSXP:
    put_nil(out);
    break;
  case RAWSXP:
    put_packed_head(out, "uint8", (int[]){LENGTH(x)}, 1, XLENGTH(x), 0);
    put(out, RAW(x), XLENGTH(x));
    break;
  case LGLSXP:
  case INTSXP:
  case REALSXP:
  case STRSXP:
    put_atomic(out, x);
    break;
  case VECSXP: {
    SEXP names = PROTECT(getAttrib(x, R_NamesSymbol));
    put_size(out, isNull(names) ? 0xdd : 0xdf, XLENGTH(x));
    for (R_xlen_t i = 0; i < XLENGTH(x); i++) {
      if (!isNull(names)) put_text(out, translateCharUTF8(STRING_ELT(names, i)));
      put_value(out, VECTOR_ELT(x, i), depth + 1);
    }
    UNPROTECT(1);
    break;
  }
  default:
    error("a value of type %s cannot be sent to the hub", type2char(TYPEOF(x)));
  }
}

SEXP pack(SEXP value) {
  Writer counter = {0};
  put_value(&counter, value, 0);
  SEXP bytes = PROTECT(allocVector(RAWSXP, counter.at));
  Writer out = {.bytes = (char *)RAW(bytes)};
  put_value(&out, value, 0);
  UNPROTECT(1);
  return bytes;
}

size_t pack_request(char *bytes, SEXP message, Plan *plan) {
  Writer out = {.bytes = bytes, .plan = plan};
  SEXP names = PROTECT(getAttrib(message, R_NamesSymbol));
  put_size(&out, 0xdf, LENGTH(message) + 2);
  put_text(&out, "jsonrpc");
  put_text(&out, "2.0");
  for (int i = 0; i < LENGTH(message); i++) {
    put_text(&out, CHAR(STRING_ELT(names, i)));
    put_value(&out, VECTOR_ELT(message, i), 1);
  }
  put_text(&out, "kept");
  put_head(&out, out.names_kept ? 0xc3 : 0xc2, 0, 0);
  UNPROTECT(1);
  return out.at;
}
