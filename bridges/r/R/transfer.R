piece_bytes <- 2^22

#' Copy files to and from the hub
#'
#' Files cross in pieces, so their size does not matter. A copy appears, or replaces an older file, only when it is
#' whole. `download` keeps the mode of a file that it replaces, and refuses to replace a read-only one.
#' @param local The file's path on this machine.
#' @param remote The file's path on the hub.
#' @return The path of the copy, invisibly.
#' @export
upload <- function(local, remote = basename(local)) {
  if (!utils::file_test("-f", local)) abort("input", "local: there is no file \"", local, "\"")
  # file() gives names such as "stdin" and "clipboard" a meaning of their own.
  source <- file(normalizePath(local), "rb", raw = TRUE)
  on.exit(close(source))
  target <- list(path = remote, upload = unique_name())
  bar <- progress_bar("upload")
  whole <- FALSE
  on.exit(add = TRUE, {
    bar$clear()
    if (!whole && (is_forked() || is_open(session$channel))) {
      try(hub_call("files.write", c(target, discard = TRUE)), silent = TRUE)
    }
  })
  offset <- 0
  while (length(data <- readBin(source, "raw", piece_bytes))) {
    offset <- hub_call("files.write", c(target, list(data = data, offset = offset, last = FALSE)))$size
    bar$update(offset, file.size(local))
  }
  hub_call("files.write", c(target, offset = offset))
  whole <- TRUE
  invisible(remote)
}

#' @rdname upload
#' @export
download <- function(remote, local = basename(remote)) {
  write_whole(local, function(put) fetch_pieces(remote, put))
  invisible(local)
}

fetch_pieces <- function(remote, put) {
  bar <- progress_bar("download")
  on.exit(bar$clear())
  offset <- 0
  repeat {
    piece <- hub_call("files.read", list(path = remote, offset = offset, length = piece_bytes))
    if (offset == 0) version <- piece$version
    if (piece$version != version) abort("job", remote, " changed on the hub while it was downloaded; try again")
    put(piece$data)
    offset <- offset + length(piece$data)
    if (offset >= piece$size) return()
    bar$update(offset, piece$size)
  }
}
