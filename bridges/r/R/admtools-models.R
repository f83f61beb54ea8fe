# Age-depth models, accumulation curves, ensembles and depth-depth curves, laid out as admtools keeps them.

# Whether each interval between two tie points is a hiatus.
hiatus_flags <- function(h) {
  flags <- .Call(C_level_steps, h)
  if (is.null(flags)) h[-1L] == h[-length(h)] else flags
}

# `[[` because `$` would take a longer name for a missing one.
units_to_wire <- function(x) {
  list(t_unit = x[["T_unit"]], l_unit = x[["L_unit"]])
}

units_from_wire <- function(value) {
  list(T_unit = value[["t_unit"]], L_unit = value[["l_unit"]])
}

tie_points_to_wire <- function(t, h) {
  list(t = if (is.null(names(t))) t else unname(t), h = if (is.null(names(h))) h else unname(h))
}

#' @export
to_wire.adm <- function(x) {
  warn_of_edited_flags(x[["destr"]], x[["h"]])
  c(list(kind = "adm"), tie_points_to_wire(x[["t"]], x[["h"]]), units_to_wire(x))
}

#' @export
from_wire.wire_adm <- function(value) {
  fields <- list(t = value$t, h = value$h, destr = hiatus_flags(value$h))
  fields$columns_read <- value[["columns_read"]]
  structure(c(fields, units_from_wire(value)), class = "adm")
}

#' @export
to_wire.sac <- function(x) {
  c(list(kind = "sac"), tie_points_to_wire(x[["t"]], x[["h"]]), units_to_wire(x))
}

#' @export
from_wire.wire_sac <- function(value) {
  curve <- c(list(t = value$t, h = value$h), units_from_wire(value))
  curve$columns_read <- value[["columns_read"]]
  structure(curve, class = "sac")
}

#' @export
to_wire.multiadm <- function(x) {
  if (length(x[["t"]]) != length(x[["h"]])) {
    abort("input", "An ensemble needs as many entries in `t` as in `h`: one for each member.")
  }
  if (is.list(x[["destr"]]) && length(x[["destr"]]) == length(x[["h"]])) {
    for (i in seq_along(x[["h"]])) if (warn_of_edited_flags(x[["destr"]][[i]], x[["h"]][[i]])) break
  }
  members <- .mapply(tie_points_to_wire, list(x[["t"]], x[["h"]]), NULL)
  c(list(kind = "multiadm", members = members, labels = x[["labels"]]), units_to_wire(x))
}

#' @export
from_wire.wire_multiadm <- function(value) {
  h <- lapply(value$members, `[[`, "h")
  fields <- list(t = lapply(value$members, `[[`, "t"), h = h, destr = lapply(h, hiatus_flags))
  ensemble <- c(fields, list(no_of_entries = length(h)), units_from_wire(value))
  ensemble$labels <- value[["labels"]]
  ensemble$columns_read <- value[["columns_read"]]
  structure(ensemble, class = "multiadm")
}

#' @export
to_wire.ddc <- function(x) {
  list(
    kind = "ddc", h1 = unname(x[["h1"]]), h2 = unname(x[["h2"]]),
    l_unit_1 = x[["L_unit_1"]], l_unit_2 = x[["L_unit_2"]],
    sec_1_name = x[["sec_1_name"]], sec_2_name = x[["sec_2_name"]]
  )
}

#' @export
from_wire.wire_ddc <- function(value) {
  fields <- list(
    h1 = value$h1, h2 = value$h2,
    L_unit_1 = value[["l_unit_1"]], L_unit_2 = value[["l_unit_2"]],
    sec_1_name = value[["sec_1_name"]], sec_2_name = value[["sec_2_name"]]
  )
  structure(fields, class = "ddc")
}

#' Make an age-depth model from tie points
#'
#' Scripts for admtools build a model first and then ask `is_adm`, so a broken one is returned, with a warning that
#' names its first bad tie point. Every calculation refuses it.
#' @operation adm.tp_to_adm
#' @param T_unit,L_unit Labels of the time and length units.
#' @return An age-depth model, of class `adm`.
#' @export
tp_to_adm <- function(t, h, T_unit = NULL, L_unit = NULL) {
  tryCatch(adm_tp_to_adm(t, h, T_unit, L_unit), stratahub_input_error = function(error) {
    if (!is.numeric(t) || !is.numeric(h) || !isTRUE(grepl("^[th]\\b", error$subject))) stop(error)
    warn(conditionMessage(error))
    from_wire.wire_adm(list(t = t, h = h, t_unit = T_unit, l_unit = L_unit))
  })
}

#' @operation adm.is_sac
#' @return `TRUE` or `FALSE`.
#' @export
is_sac <- function(x) {
  inherits(x, "sac") && is.list(x) && hub_call("adm.is_sac", list(x = x))
}

# Takes only the first line of each argument's code, since `do.call` puts the whole value there.
name_sections_after <- function(ddc, code_1, code_2) {
  ddc$sec_1_name <- paste("section of", deparse(code_1, nlines = 1L))
  ddc$sec_2_name <- paste("section of", deparse(code_2, nlines = 1L))
  ddc
}

name_times_after_quantile <- function(model, p) {
  names(model$t) <- rep(names(stats::quantile(0, p)), length(model$t))
  model
}
