/* The vectors that a hub has been sent, so that one which recurs, such as a model's times, goes as a short key. */
#include "codec.h"
#include <stdlib.h>

#define LEAST_BYTES 1024
#define MOST_BYTES (1 << 17)

void forget_arrays(Known *known) {
  for (Slot *slot = known->slots; slot < known->slots + SLOTS; slot++) {
    free(slot->bytes);
    *slot = (Slot){0};
  }
}

/* Vectors are compared byte for byte, and no key is used twice, so a key cannot stand for the wrong numbers. */
int key_for_array(Known *known, const void *bytes, size_t size) {
  if (size < LEAST_BYTES || size > MOST_BYTES || known->last_key == INT_MAX) return 0;
  Slot *oldest = known->slots;
  for (Slot *slot = known->slots; slot < known->slots + SLOTS; slot++) {
    if (slot->size == size && !memcmp(slot->bytes, bytes, size)) {
      slot->last_use = ++known->uses;
      if (slot->key) return -slot->key;
      return slot->key = ++known->last_key;
    }
    if (slot->last_use < oldest->last_use) oldest = slot;
  }
  /* Most vectors are seen once, so the hub is asked to keep one only when it comes again. */
  void *copy = realloc(oldest->bytes, size);
  if (copy) *oldest = (Slot){memcpy(copy, bytes, size), size, 0, ++known->uses};
  return 0;
}
