# In admtools a model is a list that a script may add to and edit.

# `x`, with its class and the user's own fields, and with `fields` as they are in `changed`.
with_fields <- function(x, changed, fields = names(changed)) {
  if (!is.object(x)) return(changed)
  x[fields] <- unclass(changed)[fields]
  x
}

# admtools reads hiatuses from `destr` in some functions and from the heights in others. Here only the heights count.
warn_of_edited_flags <- function(destr, h) {
  if (is.null(destr) || !is.numeric(h)) return(invisible(FALSE))
  flags <- hiatus_flags(h)
  if (identical(destr, flags)) return(invisible(FALSE))
  edited <- which(destr[seq_along(flags)] != flags)
  if (!length(edited)) return(invisible(FALSE))
  warn(
    "destr[", edited[1], "] disagrees with the heights, and is ignored: a hiatus is where the height stands still. ",
    "Make a new model with tp_to_adm()."
  )
  invisible(TRUE)
}

# Why admtools would not take the list `x` for a `class` with these fields, or NULL.
layout_fault <- function(x, class, fields, optional = NULL) {
  if (!inherits(x, class) || !is.list(x)) return(paste0("x: is not of the class ", class, "."))
  if (!setequal(setdiff(names(x), optional), fields)) paste0("x: must have just the fields ", toString(fields), ".")
}

is_faultless <- function(fault, quietly) {
  if (!is.null(fault) && !quietly) warn(fault)
  is.null(fault)
}

model_fault <- function(x) {
  if (length(x[["destr"]]) != length(x[["t"]]) - 1) return("destr: must have one entry less than t.")
  if (hub_call("adm.is_adm", list(x = structure(unclass(x)[names(x) != "destr"], class = "adm")))) return(NULL)
  tryCatch({
    adm_tp_to_adm(x[["t"]], x[["h"]], x[["T_unit"]], x[["L_unit"]])
    "t and h: times must rise strictly, and heights never fall."
  }, stratahub_input_error = conditionMessage)
}

#' @operation adm.is_adm
#' @param quietly If `FALSE`, a warning says what is wrong with a broken model.
#' @return `TRUE` or `FALSE`. As in admtools, a model with further fields is none, although every function takes it.
#' @export
is_adm <- function(x, quietly = TRUE) {
  fault <- layout_fault(x, "adm", c("t", "h", "destr", "T_unit", "L_unit"))
  is_faultless(if (is.null(fault)) model_fault(x) else fault, quietly)
}

#' @operation adm.is_multiadm
#' @param quietly If `FALSE`, a warning says what is wrong with a broken ensemble.
#' @return `TRUE` or `FALSE`.
#' @export
is_multiadm <- function(x, quietly = TRUE) {
  fault <- layout_fault(x, "multiadm", c("t", "h", "destr", "no_of_entries", "T_unit", "L_unit"), "labels")
  if (is.null(fault) && (length(x$t) != length(x$h) || !hub_call("adm.is_multiadm", list(x = x)))) {
    fault <- "x: needs at least one member, each with times that rise strictly and heights that never fall."
  }
  is_faultless(fault, quietly)
}
