#' @operation paleo.as_char_mat
#' @param mat States of the characters, with a named row for each taxon.
#' @param pos Time or height of each taxon, named like the rows.
#' @return A `char_mat`: a list of `mat` and `pos`.
#' @export
as_char_mat <- function(mat, pos = NULL) {
  structure(list(mat = mat, pos = pos), class = "char_mat")
}

#' @operation paleo.is_char_mat
#' @param ... Not used.
#' @return `TRUE`.
#' @export
is_char_mat <- function(x, ...) {
  if (is.null(taxon_positions(x))) abort("input", "x$pos: is missing. Give each taxon a time or height.")
  TRUE
}

# The positions in the order of the rows: by name where both have names.
taxon_positions <- function(x) {
  if (!is.list(x) || length(dim(x$mat)) != 2) abort("input", "x: must hold a matrix `mat`; use as_char_mat()")
  if (is.null(x$pos)) return(NULL)
  if (!is.numeric(x$pos) || length(x$pos) != nrow(x$mat)) {
    abort("input", "x$pos: must hold a number for each of the ", nrow(x$mat), " taxa")
  }
  taxa <- rownames(x$mat)
  if (is.null(taxa) || is.null(names(x$pos)) || identical(taxa, names(x$pos))) return(x$pos)
  unplaced <- setdiff(taxa, names(x$pos))
  if (length(unplaced)) abort("input", "x$pos: has no position for the taxon \"", unplaced[1], "\"")
  x$pos[taxa]
}

#' @export
to_wire.char_mat <- function(x) {
  pos <- taxon_positions(x)
  taxa <- if (is.null(rownames(x$mat))) as.character(seq_len(nrow(x$mat))) else rownames(x$mat)
  list(kind = "char_mat", mat = as.matrix(x$mat), taxa = I(taxa), pos = if (!is.null(pos)) I(pos))
}

#' @export
from_wire.wire_char_mat <- function(value) {
  taxa <- as.character(value$taxa)
  mat <- matrix(value$mat, nrow = length(taxa), dimnames = list(taxa, NULL))
  as_char_mat(mat, if (length(value$pos) == length(taxa)) stats::setNames(value$pos, taxa))
}

#' @export
to_wire.pre_paleoTS <- function(x) {
  positions <- lapply(x[intersect(c("t", "h"), names(x))], I)
  c(list(kind = "pre_paleo_ts", vals = unname(as.list(x$vals))), positions)
}

#' @export
from_wire.wire_pre_paleo_ts <- function(value) {
  axis <- if (is.null(value[["t"]])) "stratlist" else "timelist"
  structure(value[intersect(c("t", "vals", "h"), names(value))], class = c("pre_paleoTS", axis, "list"))
}

#' @operation paleo.reduce_to_paleo_ts
#' @param x A `pre_paleoTS`.
#' @param ... Not used.
#' @return A `paleoTS`, for the package of that name.
#' @export
reduce_to_paleoTS <- function(x, min_n = 1, na.rm = TRUE, ...) {
  UseMethod("reduce_to_paleoTS")
}

#' @export
reduce_to_paleoTS.pre_paleoTS <- function(x, min_n = 1, na.rm = TRUE, ...) {
  hub_call("paleo.reduce_to_paleo_ts", list(x = x, min_n = min_n, na_rm = na.rm))
}

#' @export
from_wire.wire_paleo_ts <- function(value) {
  # Scripts plot these without library(paleoTS), because StratPal loads that package's methods.
  if (!isNamespaceLoaded("paleoTS") && !requireNamespace("paleoTS", quietly = TRUE)) {
    registerS3method("plot", "paleoTS", plot_sample_means)
  }
  series <- list(
    mm = value$mm, vv = value$vv, nn = as.integer(value$nn), tt = value$tt, MM = NULL, genpars = NULL, label = NULL,
    start.age = if (isTRUE(!is.na(value$start_age))) value$start_age, timeDir = value$time_dir
  )
  structure(series, class = "paleoTS")
}

#' @export
to_wire.paleoTS <- function(x) {
  samples <- lapply(x[c("mm", "vv", "nn", "tt")], I)
  c(list(kind = "paleo_ts", start_age = x$start.age, time_dir = x$timeDir), samples)
}

# Means with their standard errors, where the package paleoTS is not installed.
plot_sample_means <- function(x, xlab = "Time", ylab = "Trait mean", ylim = NULL, ...) {
  at <- sum(x$start.age) + if (x$timeDir == "decreasing") -x$tt else x$tt
  error <- sqrt(x$vv / x$nn)
  if (is.null(ylim)) ylim <- range(x$mm, x$mm - error, x$mm + error, finite = TRUE)
  plot(at, x$mm, type = "o", xlab = xlab, ylab = ylab, ylim = ylim, ...)
  graphics::segments(at, x$mm - error, at, x$mm + error)
}

#' @export
plot.pre_paleoTS <- function(x, ...) {
  abort("input", "x: specimens cannot be plotted. Plot the result of reduce_to_paleoTS(x).")
}
