# The threads of nanonext do not survive a fork, and using it there would crash R. So a forked process, as of mclapply,
# starts a fresh R, its deputy, which holds the connection. They talk through pipes, and it ends when those close.

# The process that first reaches for a hub owns the session.
is_forked <- function() {
  if (is.null(session$pid)) session$pid <- Sys.getpid()
  session$pid != Sys.getpid()
}

# By the id of the process that each serves, since a fork of a fork inherits these too.
deputies <- new.env(parent = emptyenv())

start_deputy <- function() {
  path <- tempfile("stratahub-")
  close(fifo(path, "w+"))
  on.exit(unlink(path))
  libraries <- paste(c(dirname(getNamespaceInfo("stratahub", "path")), .libPaths()), collapse = .Platform$path.sep)
  command <- sprintf(
    "R_LIBS=%s R_TESTS= R_DEFAULT_PACKAGES=NULL exec %s --vanilla -e %s >%s",
    shQuote(libraries), shQuote(file.path(R.home("bin"), "Rscript")),
    shQuote("options(stratahub.start_early = FALSE); stratahub:::serve_as_deputy()"), shQuote(path)
  )
  list(requests = pipe(command, "wb"), replies = file(path, "rb", raw = TRUE))
}

send_value <- function(value, connection) {
  serialize(value, connection, xdr = FALSE)
  flush(connection)
}

# Has the deputy call this package's function `name`, with the hub, folder and patience of this process.
ask_deputy <- function(name, ...) {
  id <- as.character(Sys.getpid())
  if (is.null(deputies[[id]])) deputies[[id]] <- start_deputy()
  deputy <- deputies[[id]]
  reply <- NULL
  # Closing the pipes cancels the job.
  on.exit(if (is.null(reply)) {
    deputies[[id]] <- NULL
    for (connection in deputy[c("replies", "requests")]) try(suppressWarnings(close(connection)), silent = TRUE)
  })
  request <- list(name = name, args = list(...), remote = session$remote, cwd = getwd(), patience = patience_seconds())
  tryCatch({
    send_value(request, deputy$requests)
    while (is.null(reply)) reply <- unserialize(deputy$replies)
  }, error = function(error) abort("hub", "Lost the R process that reaches the hub for this forked one."))
  if (inherits(reply, "error")) stop(reply)
  reply$value
}

serve_as_deputy <- function() {
  requests <- file("stdin", "rb")
  session$replies <- file("/dev/stdout", "wb", raw = TRUE)
  answer <- function(request) {
    setwd(request$cwd)
    on.exit(setwd("/"))
    options(stratahub.timeout = request$patience)
    if (is.null(session$channel)) session$remote <- request$remote
    list(value = do.call(request$name, request$args))
  }
  try(silent = TRUE, repeat {
    request <- unserialize(requests)
    send_value(tryCatch(answer(request), error = identity), session$replies)
  })
}

# The deputy's answer to a job's progress. It fails if nobody listens any more, which cancels the job.
send_heartbeat <- function(done, total) {
  send_value(NULL, session$replies)
}
