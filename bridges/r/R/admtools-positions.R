# The look-ups whose options admtools passes on in `...`.

# Matching `...` against these takes names, abbreviations and positions as admtools does, and refuses a misspelling.
destructive_options <- function(mode = NULL, bdry_pts_hiat = NULL, out_dom_mode = NULL) {
  given(mode = mode, bdry_pts_hiat = bdry_pts_hiat, out_dom_mode = out_dom_mode)
}

height_options <- function(destructive = NULL, out_dom_val_h = NULL, ...) {
  c(given(destructive = destructive, out_dom_val_h = out_dom_val_h), destructive_options(...))
}

time_options <- function(hiat_mode = NULL, bdry_pts_hiat = NULL, out_dom_val_t = NULL) {
  given(hiat_mode = hiat_mode, bdry_pts_hiat = bdry_pts_hiat, out_dom_val_t = out_dom_val_t)
}

given <- function(...) {
  .Call(C_without_nulls, list(...), NULL)
}

# Times or heights as a plain vector, also from a matrix, `NULL` or a bare `NA`.
as_positions <- function(x) {
  if (is.null(x) || is.numeric(x) || is.logical(x) && all(is.na(x))) as.double(x) else x
}

#' @operation adm.get_height
#' @param ... The options `mode`, `bdry_pts_hiat` and `out_dom_mode` of `is_destructive`.
#' @return A numeric vector, or for an ensemble a list with one for each member.
#' @examples
#' get_height(tp_to_adm(t = 1:4, h = c(1, 2, 2, 3)), t = c(1.5, 2.5, 3.5))
#' @export
get_height <- function(x, t, destructive = TRUE, out_dom_val_h = "default", ...) {
  UseMethod("get_height")
}

#' @export
get_height.default <- function(x, t, destructive = TRUE, out_dom_val_h = "default", ...) {
  hub_call("adm.get_height", c(list(x = x, t = as_positions(t)), height_options(destructive, out_dom_val_h, ...)))
}

#' @operation adm.sed_rate_l
#' @param ... The options `hiat_mode`, `bdry_pts_hiat` and `out_dom_val_t` of `get_time`.
#' @return A numeric vector, or for an ensemble a list with one for each member.
#' @export
sed_rate_l <- function(x, h, mode = "rcll", ...) {
  UseMethod("sed_rate_l")
}

#' @export
sed_rate_l.default <- function(x, h, mode = "rcll", ...) {
  hub_call("adm.sed_rate_l", c(list(x = x, h = as_positions(h), mode = mode), time_options(...)))
}

#' @operation adm.condensation
#' @param ... The options `hiat_mode`, `bdry_pts_hiat` and `out_dom_val_t` of `get_time`.
#' @return A numeric vector, or for an ensemble a list with one for each member.
#' @export
condensation <- function(x, h, mode = "rcll", ...) {
  UseMethod("condensation")
}

#' @export
condensation.default <- function(x, h, mode = "rcll", ...) {
  hub_call("adm.condensation", c(list(x = x, h = as_positions(h), mode = mode), time_options(...)))
}

#' Rates as functions
#'
#' `sed_rate_t_fun` gives the sedimentation rate as a function of time, `sed_rate_l_fun` as a function of height, and
#' `condensation_fun` its inverse as a function of height. They agree with `sed_rate_t`, `sed_rate_l` and
#' `condensation`.
#' @operation adm.sed_rate_l
#' @param x Age-depth model.
#' @param ... The options `hiat_mode`, `bdry_pts_hiat` and `out_dom_val_t` of `get_time`.
#' @return A function of a numeric vector.
#' @export
sed_rate_l_fun <- function(x, mode = "rcll", ...) {
  function_of_height(c(list(kind = "sed_rate_l_fun", x = x, mode = mode), time_options(...)))
}

#' @rdname sed_rate_l_fun
#' @export
condensation_fun <- function(x, mode = "rcll", ...) {
  function_of_height(c(list(kind = "condensation_fun", x = x, mode = mode), time_options(...)))
}

#' @rdname sed_rate_l_fun
#' @export
sed_rate_t_fun <- function(x, mode = "rcll") {
  fixed_curve(list(kind = "sed_rate_t_fun", x = x, mode = mode))
}

function_of_height <- function(spec) {
  curve <- fixed_curve(spec)
  with_spec(function(h) curve(h), spec)
}
