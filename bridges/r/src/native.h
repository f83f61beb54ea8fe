/* What R calls beside the codec. */
#include <R.h>
#include <Rinternals.h>

SEXP link_open(SEXP port, SEXP target, SEXP seconds);
SEXP link_close(SEXP handle);
SEXP link_is_open(SEXP handle);
SEXP link_send(SEXP handle, SEXP message, SEXP in_full, SEXP seconds);
SEXP link_receive(SEXP handle, SEXP seconds);
SEXP link_ask(SEXP handle, SEXP request, SEXP seconds);

SEXP child_start(SEXP command, SEXP unset, SEXP log);
SEXP child_read(SEXP child, SEXP seconds);
SEXP child_is_alive(SEXP child);
SEXP child_stop(SEXP child, SEXP seconds);

SEXP is_plain_value(SEXP x);
SEXP with_wire_forms(SEXP params, SEXP convert);
SEXP not_plain(SEXP list);
SEXP not_doubles(SEXP list);
SEXP without_nulls(SEXP list, SEXP nullable);
SEXP are_sound(SEXP t, SEXP h);
SEXP are_numbers(SEXP list);
SEXP level_steps(SEXP h);

SEXP refine(SEXP values_at, SEXP start, SEXP tolerance, SEXP most_passes, SEXP most_points);
SEXP corners(SEXP x, SEXP y, SEXP tolerance);

SEXP approxfun_table(SEXP data);
SEXP approxfun_values(SEXP data, SEXP at);

SEXP draw_seed(void);
