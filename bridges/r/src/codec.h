/* MessagePack for R values, with the protocol's packed arrays. */
#include <R.h>
#include <Rinternals.h>
#include <limits.h>
#include <stdint.h>
#include <string.h>

#ifdef WORDS_BIGENDIAN
#error "Packed arrays are copied as they are, which needs a little-endian machine."
#endif

#define DEEPEST 200

SEXP pack(SEXP value);
SEXP unpack(SEXP bytes);

/* Copies an array whose last axis runs fastest into one whose first axis does, or back. */
void reorder(char *to, const char *from, size_t width, const int *sides, int rank, int to_column_major);
