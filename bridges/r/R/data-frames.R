#' Models and series as data frames
#'
#' A model or curve gives a row for each tie point, and an ensemble one for each tie point of each `member`, with the
#' member's `label` if it has one. Specimens give a row each, with the position of their sample and their value `y`.
#' @param x Age-depth model, accumulation curve, ensemble, depth-depth curve or `pre_paleoTS`.
#' @param row.names,optional,... As in `as.data.frame`.
#' @return A data frame.
#' @examples
#' section <- tp_to_adm(t = 1:4, h = c(1, 2, 2, 3))
#' as.data.frame(section)
#' as.data.frame(anchor(section, "first", function() rnorm(1), n = 2))
#' @export
as.data.frame.adm <- function(x, row.names = NULL, optional = FALSE, ...) {
  data.frame(t = unname(x[["t"]]), h = unname(x[["h"]]), row.names = row.names)
}

#' @rdname as.data.frame.adm
#' @export
as.data.frame.sac <- function(x, row.names = NULL, optional = FALSE, ...) {
  as.data.frame.adm(x, row.names)
}

#' @rdname as.data.frame.adm
#' @export
as.data.frame.multiadm <- function(x, row.names = NULL, optional = FALSE, ...) {
  columns <- list(member = rep(seq_along(x[["t"]]), lengths(x[["t"]])))
  columns$label <- x[["labels"]][columns$member]
  data.frame(c(columns, lapply(unclass(x)[c("t", "h")], unlist, use.names = FALSE)), row.names = row.names)
}

#' @rdname as.data.frame.adm
#' @export
as.data.frame.ddc <- function(x, row.names = NULL, optional = FALSE, ...) {
  data.frame(h1 = unname(x[["h1"]]), h2 = unname(x[["h2"]]), row.names = row.names)
}

#' @rdname as.data.frame.adm
#' @export
as.data.frame.pre_paleoTS <- function(x, row.names = NULL, optional = FALSE, ...) {
  sample <- rep(seq_along(x$vals), lengths(x$vals))
  positions <- lapply(unclass(x)[intersect(c("t", "h"), names(x))], function(at) unname(at)[sample])
  data.frame(sample = sample, positions, y = as.double(unlist(x$vals)), row.names = row.names)
}
