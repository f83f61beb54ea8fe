# R functions as arguments. The hub says where it needs each one, and gets its values there.

# What stands for `f` in a call's parameters until its values are known. `found` gathers the functions by id.
placeholder <- function(f, found) {
  found$functions <- c(found$functions, f)
  formal <- formals(args(f))
  required <- vapply(formal, identical, NA, substitute()) & names(formal) != "..."
  arity <- if (is.null(args(f)) || identical(names(formal), "...")) 1 else sum(required)
  list(kind = "client_function", id = length(found$functions), arity = arity)
}

# The parameters in wire form. A generator's draws may be functions again, and then go into the next round.
encode_params <- function(operation, params) {
  if (.Call(C_is_plain_value, params)) return(params)
  is_paleo <- startsWith(operation, "paleo.")
  params <- .Call(C_with_wire_forms, params, if (is_paleo) to_wire_with_tables else function(x) to_wire(x))
  if (.Call(C_is_plain_value, params)) return(params)
  found <- new.env(hash = FALSE, parent = emptyenv())
  params <- encode(params, found)
  filled <- 0
  while (filled < length(found$functions)) {
    needs <- if (is_paleo) recalled_needs(operation, params) else ask_needs(operation, params)
    if (!length(needs)) abort("input", operation, ": a function is not taken here")
    values <- vector("list", length(found$functions))
    for (need in needs) {
      values[[need$id]] <- encode(meet_need(found$functions[[need$id]], need, is_paleo), found, need$name)
    }
    params <- fill_in(params, values)
    filled <- filled + sum(!vapply(needs, function(need) identical(need$kind, "probe"), NA))
  }
  params
}

# The operation repeats what the hub says of its parameters here.
ask_needs <- function(operation, params) {
  suppressWarnings(hub_request("client.function_needs", list(operation = operation, params = params)))$needs
}

last_needs <- new.env(parent = emptyenv())

# A loop asks the same again and again. What StratPal's operations need does not depend on the seed, nor on a file.
recalled_needs <- function(operation, params) {
  params$seed <- NULL
  question <- list(operation, params)
  if (!identical(question, last_needs$question, num.eq = FALSE)) {
    needs <- ask_needs(operation, params)
    list2env(list(question = question, needs = needs), last_needs)
  }
  last_needs$needs
}

fill_in <- function(x, values) {
  if (!is.list(x)) return(x)
  if (!identical(x[["kind"]], "client_function")) return(lapply(x, fill_in, values))
  value <- values[[x$id]]
  if (is.null(value)) x else if (is.list(value) && value$kind == "probe") `[[<-`(x, "probe", value) else value
}

meet_need <- function(f, need, thins) {
  if (need$form == "draws") return(list(kind = "draws", draws = lapply(seq_len(need$count), function(i) f())))
  x <- if (length(need$x)) need$x else numeric()
  if (need$form == "grid") return(outer(x, need$y, function(x, y) evaluate_function(f, list(x, y), need$name)))
  values_at <- function(x) {
    evaluate_function(f, c(if (!is.null(need$first)) list(rep(need$first, length(x))), list(x)), need$name)
  }
  if (need$form == "adaptive") return(tabulate_function(values_at, x, need$name, thins))
  y <- values_at(x)
  list(kind = if (is.character(y) && need$kind != "probe") "lookup" else need$kind, x = I(x), y = I(y))
}

# `points` has a vector for each argument. `f` gets them whole, or, if that fails, one point at a time.
evaluate_function <- function(f, points, name) {
  count <- length(points[[1]])
  if (count == 0) return(numeric())
  y <- tryCatch(do.call(function(...) f(...), points), error = function(error) NULL)
  if (length(y) != count) y <- .mapply(function(...) f(...), points, NULL)
  if (is.list(y) && all(lengths(y) == 1)) y <- unlist(y)
  if (is.character(y) || is.factor(y)) return(as.character(y))
  if (!is.numeric(y) && !is.logical(y)) {
    abort("input", name, ": the function must give one number or text at each point")
  }
  as.double(y)
}
