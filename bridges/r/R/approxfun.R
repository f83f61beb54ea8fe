# A function from `approxfun` is a table already, so it crosses as that and need not be tabulated.

approxfun_body <- quote(.approxfun(x, y, v, method, yleft, yright, f, na.rm))

is_approxfun <- function(f) {
  identical(body(f), approxfun_body) && identical(parent.env(environment(f)), .getNamespace("stats"))
}

# `to_wire` for the parameters of StratPal's operations. Other areas read a table's ends and units in their own ways.
to_wire_with_tables <- function(x) {
  if (!is.function(x) || is.object(x)) to_wire(x) else if (is_approxfun(x)) .Call(C_approxfun_table, environment(x))
}
