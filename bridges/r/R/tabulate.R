# The line between neighbouring points may miss the function by this share of its largest absolute value.
tabulation_tolerance <- 1e-6
# A share of each value itself, so that zeros, signs and thin tails stay as they are.
thinning_tolerance <- 1e-7
most_passes <- 32
most_points <- 100000L

# Uneven, so that no periodic function looks flat on it.
starting_grid <- function(range, name) {
  if (!length(range) || !all(is.finite(range))) abort("input", name, ": an R function needs a finite range here")
  i <- 0:4095
  unique(c(min(range) + (max(range) - min(range)) * (i + (i * (sqrt(5) - 1) / 2) %% 1 / 2) / 4096, max(range)))
}

# A function as a table over `range`, for a place where the hub cannot say which values it needs.
tabulate_over <- function(f, range, name) {
  tabulate_function(function(x) evaluate_function(f, list(x), name), starting_grid(range, name), name)
}

# Starting from the points `x`, halves each interval in which `values_at` is not straight.
# If it `thins`, it then drops the points that a line does not need, since the hub's work grows with their number.
tabulate_function <- function(values_at, x, name, thins = FALSE) {
  texts <- character()
  numbers_at <- function(x) {
    y <- values_at(x)
    if (!is.character(y)) return(as.double(y))
    texts <<- union(texts, y)
    match(y, texts)
  }
  table <- .Call(C_refine, numbers_at, as.double(x), tabulation_tolerance, most_passes, most_points)
  count <- length(table$x)
  if (!table$is_met) {
    warn(name, ": ", count, " points did not follow the function to ", tabulation_tolerance, " of its largest value")
  }
  if (!is.null(table$is_text)) {
    y <- as.character(table$y)
    y[table$is_text] <- texts[table$y[table$is_text]]
    return(list(kind = "lookup", x = I(table$x), y = I(y)))
  }
  if (count && isTRUE(min(table$y) == 0 && max(table$y) == 0)) {
    warn(name, ": the function is 0 at all ", count, " points tried; a narrower peak would go unseen")
  }
  needed <- if (thins) .Call(C_corners, table$x, table$y, thinning_tolerance) else seq_len(count)
  list(kind = "table", x = I(table$x[needed]), y = I(table$y[needed]))
}
