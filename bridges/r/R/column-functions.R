# The gradients of a platform's column are functions, whose fields can be read and set like those of a list.

with_callable_functions <- function(value) {
  if (!is.list(value) || is.object(value)) return(value)
  if (is.character(value[["kind"]])) column_function(value) else lapply(value, with_callable_functions)
}

column_function <- function(spec) {
  evaluate <- function_value(spec)
  type <- if (is.character(spec[["outval"]])) "character" else "double"
  f <- function(x) {
    found <- evaluate(as_positions(x))
    found[!lengths(found)] <- NA
    as.vector(unlist(found), type)
  }
  structure(with_spec(f, spec), class = c("stratahub_function", "function"))
}

#' @export
as.list.stratahub_function <- function(x, ...) {
  function_spec(x)
}

#' @export
names.stratahub_function <- function(x) {
  names(function_spec(x))
}

#' @export
`[[.stratahub_function` <- function(x, ...) {
  function_spec(x)[[...]]
}

#' @export
`[.stratahub_function` <- function(x, ...) {
  function_spec(x)[...]
}

#' @export
`$.stratahub_function` <- function(x, name) {
  function_spec(x)[[name, exact = FALSE]]
}

#' @method [[<- stratahub_function
#' @export
`[[<-.stratahub_function` <- function(x, i, value) {
  column_function(`[[<-`(function_spec(x), i, value))
}

#' @method $<- stratahub_function
#' @export
`$<-.stratahub_function` <- function(x, name, value) {
  `[[<-`(x, name, value)
}

#' @export
print.stratahub_function <- function(x, ...) {
  cat("<function: a ", x$kind, " with the fields ", toString(setdiff(names(x), "kind")), ">\n", sep = "")
  invisible(x)
}
