#' Find the data of the examples
#'
#' They lie beside the `stratahub` program. `README.md` among them gives their credits and licences.
#' @param name The name of a file, or `""` for the folder.
#' @return Its path on this machine.
#' @examples
#' list.files(example_file())
#' @export
example_file <- function(name = "") {
  program <- utils::tail(hub_command(), 1)
  folder <- normalizePath(file.path(dirname(program), "..", "..", "examples", "data"), "/", mustWork = FALSE)
  path <- if (nzchar(name)) file.path(folder, name) else folder
  if (!file.exists(path)) abort("input", "name: there is no example file \"", path, "\"")
  path
}
