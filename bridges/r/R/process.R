start_seconds <- 60

# Sys.which starts a shell, which takes a good part of the time that the hub needs to start.
which_program <- function(name) {
  if (.Platform$OS.type == "windows") return(unname(Sys.which(name)))
  folders <- strsplit(Sys.getenv("PATH"), ":", fixed = TRUE)[[1]]
  paths <- if (grepl("/", name, fixed = TRUE)) name else file.path(folders[nzchar(folders)], name)
  c(paths[file.access(paths, 1) == 0 & !dir.exists(paths)], "")[1]
}

on_path <- function(name) {
  found <- which_program(name)
  if (nzchar(found)) found else which_program(paste0(name, ".cmd"))
}

# The program that STRATAHUB_BIN names, or the one on PATH.
find_program <- function() {
  named <- path.expand(Sys.getenv("STRATAHUB_BIN"))
  if (nzchar(named)) {
    found <- if (utils::file_test("-f", named)) named else on_path(named)
    if (!nzchar(found)) {
      abort("hub", "STRATAHUB_BIN is \"", named, "\", but there is no such program. Correct it or unset it.")
    }
    return(found)
  }
  found <- on_path("stratahub")
  if (nzchar(found)) return(found)
  abort(
    "hub", "The stratahub program was not found. Install Node.js 20 or later, then run `npm install` and ",
    "`npm install --global .` in a checkout of stratahub. Or set STRATAHUB_BIN to the program's path, ",
    "or STRATAHUB_URL to the URL of a running hub."
  )
}

# On Windows, npm installs a command as a batch file. The script that it names is started without it, because cmd.exe
# would misread some paths, and leave the hub running when it is killed.
script_behind <- function(program) {
  shim <- paste0(sub("[.](cmd|ps1)$", "", program, ignore.case = TRUE), ".cmd")
  if (!utils::file_test("-f", shim)) return(program)
  lines <- iconv(readLines(shim, warn = FALSE), "UTF-8", "UTF-8", sub = "?")
  named <- regmatches(lines, regexpr('(?<=dp0%|%~dp0)[^"]+[.]m?js(?=")', lines, perl = TRUE))
  script <- paste0(dirname(shim), chartr("\\", "/", named[1]))
  if (length(named) && file.exists(script)) normalizePath(script) else program
}

hub_command <- function() {
  found <- normalizePath(find_program())
  program <- script_behind(found)
  if (!grepl("[.]m?js$", program, ignore.case = TRUE)) return(program)
  beside <- file.path(dirname(found), "node.exe")
  node <- if (found != program && file.exists(beside)) beside else which_program("node")
  if (!nzchar(node)) abort("hub", program, " needs Node.js 20 or later, but `node` is not on PATH.")
  c(node, program)
}

# Beside the program lies a script that does nothing but serve one client, and starts several times as fast.
private_hub_command <- function(command) {
  script <- file.path(dirname(command[length(command)]), "private-hub.cjs")
  if (length(command) == 2 && file.exists(script)) return(c(command[1], script))
  c(command, "serve", "--port", "0", "--private")
}

# With this set, Node reads every certificate as it starts. A private hub makes no connection that would need one.
needless_variables <- "NODE_EXTRA_CA_CERTS"

# The hub ends when its standard input closes, and so with R, however that ends.
launch_hub <- function(command) {
  log <- tempfile("stratahub-", fileext = ".log")
  start <- if (.Platform$OS.type == "windows") start_with_processx else start_child
  process <- tryCatch(
    start(private_hub_command(command), log),
    error = function(error) abort("hub", command[length(command)], " could not be started: ", conditionMessage(error))
  )
  list(command = command, process = process, log = log, owner = Sys.getpid())
}

# Lets the hub start while R goes on. Whatever is wrong, the first call says so.
launch_early <- function() {
  if (nzchar(Sys.getenv("STRATAHUB_URL")) || !isTRUE(getOption("stratahub.start_early", TRUE))) return()
  session$early <- tryCatch(launch_hub(hub_command()), error = function(error) NULL)
}

# The hub from `launch_early`, if it is this process's and still runs `command`. Any other of this process is ended.
take_early_hub <- function(command = NULL) {
  early <- session$early
  session$early <- NULL
  if (is.null(early) || early$owner != Sys.getpid()) return(NULL)
  if (identical(early$command, command) && early$process$is_alive()) return(early)
  early$process$kill()
  NULL
}

start_hub <- function() {
  command <- hub_command()
  launched <- take_early_hub(command)
  if (is.null(launched)) launched <- launch_hub(command)
  program <- command[length(command)]
  process <- launched$process
  log <- launched$log
  started <- FALSE
  on.exit(if (!started) process$kill())
  line <- process$first_line()
  started <- isTRUE(startsWith(line, "ws://"))
  if (!started) {
    said <- c(line, utils::tail(readLines(log, warn = FALSE), 20), if (!length(line) && !file.size(log)) "nothing")
    abort("hub", program, " did not start a hub. It said: ", paste(said, collapse = "\n"))
  }
  list(process = process, url = line)
}

stop_seconds <- 5

start_child <- function(command, log) {
  command[1] <- file.path(normalizePath(dirname(command[1])), basename(command[1]))
  child <- .Call(C_child_start, command, needless_variables, log)
  is_running <- TRUE
  stop_within <- function(seconds) {
    if (is_running) .Call(C_child_stop, child, seconds)
    is_running <<- FALSE
  }
  first_line <- function() {
    said <- ""
    for (step in seq_len(start_seconds / step_seconds)) {
      more <- .Call(C_child_read, child, step_seconds)
      said <- paste0(said, more)
      if (is.null(more) || grepl("\n", more, fixed = TRUE, useBytes = TRUE)) break
    }
    if (nzchar(said)) strsplit(said, "\n", fixed = TRUE, useBytes = TRUE)[[1]][1] else character()
  }
  list(
    get_pid = function() child[1], is_alive = function() .Call(C_child_is_alive, child), first_line = first_line,
    stop = function() stop_within(stop_seconds), kill = function() stop_within(0)
  )
}

start_with_processx <- function(command, log) {
  variables <- Sys.getenv()
  process <- with_generator_kept(processx::process$new(
    command[1], command[-1],
    stdin = "|", stdout = "|", stderr = log, wd = "/", cleanup = FALSE,
    env = unclass(variables)[nzchar(names(variables)) & !names(variables) %in% needless_variables]
  ))
  list(
    get_pid = process$get_pid, is_alive = process$is_alive, first_line = function() first_line(process),
    stop = function() stop_hub(process), kill = process$kill
  )
}

first_line <- function(process) {
  deadline <- Sys.time() + start_seconds
  line <- character()
  while (!length(line) && process$is_incomplete_output() && Sys.time() < deadline) {
    process$poll_io(200)
    line <- process$read_output_lines(1)
  }
  line
}

stop_hub <- function(process) {
  close(process$get_input_connection())
  process$wait(1000 * stop_seconds)
  process$kill()
}

# processx draws a name for each process, which must not shift the numbers that follow set.seed().
with_generator_kept <- function(code) {
  state <- globalenv()$.Random.seed
  on.exit({
    if (!is.null(state)) {
      assign(".Random.seed", state, globalenv()) # nolint
    } else if (!is.null(globalenv()$.Random.seed)) {
      rm(".Random.seed", envir = globalenv())
    }
  })
  code
}
