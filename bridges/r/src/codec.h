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
SEXP unpack_bytes(const uint8_t *bytes, size_t size);

/* Twice what one request may name, so that none of its vectors pushes out another. */
#define SLOTS 32

typedef struct {
  void *bytes;
  size_t size;
  /* 0 until the hub has been asked to keep it. */
  int key;
  uint64_t last_use;
} Slot;

typedef struct {
  Slot slots[SLOTS];
  int last_key;
  uint64_t uses;
} Known;

/* A key under which the hub is to keep the vector; minus the key, if it has it already; or 0. */
int key_for_array(Known *known, const void *bytes, size_t size);
void forget_arrays(Known *known);

/* What `key_for_array` said of a request's first vectors while its bytes were counted. Without `known`, all go in full. */
typedef struct {
  Known *known;
  int keys[SLOTS / 2];
} Plan;

/* Adds the member `jsonrpc` to a named list, and gives the size. Call it first without `bytes`, and then with. */
size_t pack_request(char *bytes, SEXP message, Plan *plan);

/* Copies an array whose last axis runs fastest into one whose first axis does, or back. */
void reorder(char *to, const char *from, size_t width, const int *sides, int rank, int to_column_major);
