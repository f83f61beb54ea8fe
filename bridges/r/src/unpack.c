/* MessagePack as R values. Packed arrays and lists of like scalars become vectors, with NA for what is missing. */
#include "codec.h"
#include <math.h>

#define MOST_AXES 32

typedef struct {
  const uint8_t *at, *end;
} Reader;

/* One value's head: `number` for LGLSXP and REALSXP, otherwise `size`. A map is a LISTSXP, an array a VECSXP. */
typedef struct {
  SEXPTYPE type;
  double number;
  size_t size;
} Head;

static SEXP read_value(Reader *in, int depth);

NORET static void malformed(void) { error("the hub's message is not valid MessagePack"); }

static const uint8_t *take(Reader *in, size_t count) {
  if (count > (size_t)(in->end - in->at)) malformed();
  in->at += count;
  return in->at - count;
}

static uint64_t read_unsigned(Reader *in, int width) {
  const uint8_t *bytes = take(in, width);
  uint64_t number = 0;
  for (int i = 0; i < width; i++) number = number << 8 | bytes[i];
  return number;
}

static double read_number(Reader *in, uint8_t tag) {
  int width = 1 << (tag & 3);
  uint64_t bits = read_unsigned(in, width);
  if (tag >= 0xd0) return (double)((int64_t)(bits << (64 - 8 * width)) >> (64 - 8 * width));
  if (tag >= 0xcc) return (double)bits;
  union { uint32_t bits; float number; } single = {(uint32_t)bits};
  union { uint64_t bits; double number; } wide = {bits};
  double number = width == 4 ? single.number : wide.number;
  return isnan(number) ? NA_REAL : number;
}

static Head read_head(Reader *in) {
  uint8_t tag = *take(in, 1);
  if (tag < 0x80 || tag >= 0xe0) return (Head){REALSXP, (int8_t)tag, 0};
  if (tag < 0x90) return (Head){LISTSXP, 0, tag & 15};
  if (tag < 0xa0) return (Head){VECSXP, 0, tag & 15};
  if (tag < 0xc0) return (Head){STRSXP, 0, tag & 31};
  if (tag == 0xc0) return (Head){NILSXP, 0, 0};
  if (tag == 0xc2 || tag == 0xc3) return (Head){LGLSXP, tag & 1, 0};
  if (tag >= 0xc4 && tag <= 0xc6) return (Head){RAWSXP, 0, read_unsigned(in, 1 << (tag - 0xc4))};
  if (tag >= 0xca && tag <= 0xd3) return (Head){REALSXP, read_number(in, tag), 0};
  if (tag >= 0xd9 && tag <= 0xdb) return (Head){STRSXP, 0, read_unsigned(in, 1 << (tag - 0xd9))};
  if (tag >= 0xdc) return (Head){tag < 0xde ? VECSXP : LISTSXP, 0, read_unsigned(in, 2 << (tag & 1))};
  malformed();
}

/* The message must hold exactly the values that it declares, so that no count can claim memory without bytes behind it. */
static void check_counts(Reader in) {
  for (uint64_t awaited = 1; awaited > 0; awaited--) {
    Head head = read_head(&in);
    if (head.type == VECSXP) awaited += head.size;
    else if (head.type == LISTSXP) awaited += 2 * (uint64_t)head.size;
    else take(&in, head.size);
    if (awaited - 1 > (uint64_t)(in.end - in.at)) malformed();
  }
  if (in.at != in.end) malformed();
}

static SEXP read_text(Reader *in, size_t size) {
  if (size > INT_MAX) malformed();
  return mkCharLenCE((const char *)take(in, size), (int)size, CE_UTF8);
}

/* The type of the vector that holds the next `count` values; VECSXP if none does. */
static SEXPTYPE common_type(Reader ahead, size_t count) {
  SEXPTYPE common = NILSXP;
  for (size_t i = 0; i < count; i++) {
    Head head = read_head(&ahead);
    if (head.type == NILSXP) continue;
    if (head.type != REALSXP && head.type != LGLSXP && head.type != STRSXP) return VECSXP;
    if (common != NILSXP && common != head.type) return VECSXP;
    common = head.type;
    take(&ahead, head.size);
  }
  return count == 0 ? VECSXP : common == NILSXP ? LGLSXP : common;
}

static SEXP read_list(Reader *in, size_t count, int depth) {
  SEXPTYPE type = common_type(*in, count);
  SEXP list = PROTECT(allocVector(type, count));
  for (size_t i = 0; i < count; i++) {
    if (type == VECSXP) {
      SET_VECTOR_ELT(list, i, read_value(in, depth + 1));
      continue;
    }
    Head head = read_head(in);
    int missing = head.type == NILSXP;
    if (type == REALSXP) REAL(list)[i] = missing ? NA_REAL : head.number;
    else if (type == LGLSXP) LOGICAL(list)[i] = missing ? NA_LOGICAL : (int)head.number;
    else SET_STRING_ELT(list, i, missing ? NA_STRING : read_text(in, head.size));
  }
  UNPROTECT(1);
  return list;
}

static SEXP raw_vector(const uint8_t *data, size_t size) {
  SEXP bytes = allocVector(RAWSXP, size);
  if (size) memcpy(RAW(bytes), data, size);
  return bytes;
}

/* How many entries an array of this shape has. An empty one may not have sides that would make a full one too long. */
static size_t count_entries(SEXP shape, size_t width, size_t size) {
  if (XLENGTH(shape) < 1 || XLENGTH(shape) > MOST_AXES) malformed();
  double count = 1, without_zeros = 1;
  for (int axis = 0; axis < LENGTH(shape); axis++) {
    double side = REAL(shape)[axis];
    if (!(side >= 0 && side <= INT_MAX && side == floor(side))) malformed();
    count *= side;
    if (side > 0) without_zeros *= side;
  }
  if (count * (double)width != (double)size || (size == 0 && without_zeros > INT_MAX)) malformed();
  return size / width;
}

static SEXP read_packed(const char *dtype, SEXP shape, const uint8_t *data, size_t size) {
  int is_double = !strcmp(dtype, "float64"), is_single = !strcmp(dtype, "float32"), is_int = !strcmp(dtype, "int32");
  int is_bool = !strcmp(dtype, "bool"), rank = LENGTH(shape);
  if (!is_double && !is_single && !is_int && !is_bool && strcmp(dtype, "uint8")) malformed();
  size_t count = count_entries(shape, is_double ? 8 : is_single || is_int ? 4 : 1, size);
  if (rank == 1 && !strcmp(dtype, "uint8")) return raw_vector(data, size);
  SEXP dim = PROTECT(coerceVector(shape, INTSXP));
  SEXP flat = PROTECT(allocVector(is_double || is_single ? REALSXP : is_bool ? LGLSXP : INTSXP, count));
  char *entries = isReal(flat) ? (char *)REAL(flat) : (char *)INTEGER(flat);
  if (is_double || is_int) {
    if (size) memcpy(entries, data, size);
  } else {
    for (size_t i = 0; i < count; i++) {
      float single;
      if (is_single) ((double *)entries)[i] = *(float *)memcpy(&single, data + 4 * i, 4);
      else ((int *)entries)[i] = is_bool ? data[i] != 0 : data[i];
    }
  }
  if (isReal(flat)) {
    for (double *number = REAL(flat), *end = number + count; number < end; number++) {
      if (isnan(*number)) *number = NA_REAL;
    }
  }
  SEXP array = flat;
  if (rank > 1) {
    array = PROTECT(allocArray(TYPEOF(flat), dim));
    char *target = isReal(flat) ? (char *)REAL(array) : (char *)INTEGER(array);
    reorder(target, entries, isReal(flat) ? 8 : 4, INTEGER(dim), rank, 1);
    UNPROTECT(1);
  }
  UNPROTECT(2);
  return array;
}

static int is_named(SEXP names, int i, const char *name) { return !strcmp(CHAR(STRING_ELT(names, i)), name); }

static SEXP read_map(Reader *in, size_t count, int depth) {
  SEXP fields = PROTECT(allocVector(VECSXP, count)), names = PROTECT(allocVector(STRSXP, count));
  for (size_t i = 0; i < count; i++) {
    Head key = read_head(in);
    if (key.type != STRSXP) malformed();
    SET_STRING_ELT(names, i, read_text(in, key.size));
    if (count == 3 && i == 2 && is_named(names, 0, "dtype") && is_named(names, 1, "shape") && is_named(names, 2, "data")) {
      Reader ahead = *in;
      Head data = read_head(&ahead);
      SEXP dtype = VECTOR_ELT(fields, 0), shape = VECTOR_ELT(fields, 1);
      if (data.type == RAWSXP && isString(dtype) && isReal(shape)) {
        *in = ahead;
        SEXP array = read_packed(CHAR(asChar(dtype)), shape, take(in, data.size), data.size);
        UNPROTECT(2);
        return array;
      }
    }
    SET_VECTOR_ELT(fields, i, read_value(in, depth + 1));
  }
  setAttrib(fields, R_NamesSymbol, names);
  UNPROTECT(2);
  return fields;
}

static SEXP read_value(Reader *in, int depth) {
  Head head = read_head(in);
  if (depth > DEEPEST) malformed();
  switch (head.type) {
  case LGLSXP:
    return ScalarLogical((int)head.number);
  case REALSXP:
    return ScalarReal(head.number);
  case STRSXP:
    return ScalarString(read_text(in, head.size));
  case RAWSXP:
    return raw_vector(take(in, head.size), head.size);
  case VECSXP:
    return read_list(in, head.size, depth);
  case LISTSXP:
    return read_map(in, head.size, depth);
  default:
    return R_NilValue;
  }
}

SEXP unpack_bytes(const uint8_t *bytes, size_t size) {
  Reader in = {bytes, bytes + size};
  check_counts(in);
  return read_value(&in, 0);
}

SEXP unpack(SEXP bytes) { return unpack_bytes(RAW(bytes), XLENGTH(bytes)); }
