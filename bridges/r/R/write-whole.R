# Files on this machine, written so that a failure leaves the old one as it was.

# From the system's entropy, so neither set.seed() nor a fork repeats it.
unique_name <- function() {
  nanonext::random(16)
}

# Calls `write(put)`, where `put(bytes)` appends to a new file that gets the name `name` when `write` has returned.
write_whole <- function(name, write) {
  if (dir.exists(name)) abort("input", "local: \"", name, "\" is a folder; name a file")
  target <- if (file.exists(name)) normalizePath(name) else path.expand(name)
  temporary <- file.path(dirname(target), paste0(".stratahub-", unique_name(), ".new"))
  reason <- why_not(file.create(temporary))
  if (!is.null(reason)) abort("input", "local: cannot write in the folder \"", dirname(target), "\": ", reason)
  kept <- FALSE
  on.exit(if (!kept) unlink(temporary, expand = FALSE))
  if (file.exists(target)) {
    # The superuser has access to every file, so the mode is looked at too.
    if (file.access(target, 2) != 0 || bitwAnd(file.mode(target), as.octmode("222")) == 0) {
      abort("input", "local: \"", name, "\" is read-only; choose another name, or make it writable")
    }
    Sys.chmod(temporary, file.mode(target), use_umask = FALSE)
  }
  if (fill_file(temporary, write) != file.size(temporary)) {
    abort("job", "\"", name, "\" could not be written. Is the disk full?")
  }
  reason <- rename_patiently(temporary, target)
  kept <- !is.null(reason)
  if (kept) {
    abort("job", "\"", name, "\" is as it was, and the new file is kept as \"", temporary, "\": ", reason)
  }
}

# The number of bytes that `write` has put.
fill_file <- function(path, write) {
  connection <- file(path, "wb")
  on.exit(suppressWarnings(close(connection)))
  size <- 0
  write(function(bytes) {
    suppressWarnings(writeBin(bytes, connection))
    size <<- size + length(bytes)
  })
  size
}

# NULL if one of R's file functions succeeds. Otherwise the system's reason, which R gives in a warning.
why_not <- function(succeeds) {
  reason_in <- function(warning) sub(".*, reason '(.*)'$", "\\1", conditionMessage(warning))
  tryCatch(if (!succeeds) "it failed", warning = reason_in)
}

# On Windows, a virus scanner or an indexer holds a new file for a moment.
rename_patiently <- function(from, to) {
  for (pause in c(0, 0.01 * 2^(0:7))) {
    Sys.sleep(pause)
    reason <- why_not(file.rename(from, to))
    if (is.null(reason)) break
  }
  reason
}
