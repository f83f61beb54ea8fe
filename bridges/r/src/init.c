#include "codec.h"
#include "native.h"
#include <R_ext/Rdynload.h>

#define ROUTINE(name, arguments) {#name, (DL_FUNC)&name, arguments}

static const R_CallMethodDef ROUTINES[] = {
  ROUTINE(pack, 1),
  ROUTINE(unpack, 1),
  ROUTINE(link_open, 3),
  ROUTINE(link_close, 1),
  ROUTINE(link_is_open, 1),
  ROUTINE(link_send, 4),
  ROUTINE(link_receive, 2),
  ROUTINE(link_ask, 3),
  ROUTINE(child_start, 3),
  ROUTINE(child_read, 2),
  ROUTINE(child_is_alive, 1),
  ROUTINE(child_stop, 2),
  ROUTINE(is_plain_value, 1),
  ROUTINE(not_plain, 1),
  ROUTINE(not_doubles, 1),
  ROUTINE(without_nulls, 2),
  ROUTINE(are_sound, 2),
  ROUTINE(approxfun_table, 1),
  ROUTINE(with_wire_forms, 2),
  ROUTINE(are_numbers, 1),
  ROUTINE(level_steps, 1),
  ROUTINE(refine, 5),
  ROUTINE(corners, 3),
  ROUTINE(approxfun_values, 2),
  ROUTINE(draw_seed, 0),
  {NULL, NULL, 0}};

void R_init_stratahub(DllInfo *library) {
  R_registerRoutines(library, NULL, ROUTINES, NULL, NULL);
  R_useDynamicSymbols(library, FALSE);
}
