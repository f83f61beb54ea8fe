start_seconds <- 60

on_path <- function(name) {
  found <- Sys.which(name)
  unname(if (nzchar(found)) found else Sys.which(paste0(name, ".cmd")))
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
  node <- if (found != program && file.exists(beside)) beside else unname(Sys.which("node"))
  if (!nzchar(node)) abort("hub", program, " needs Node.js 20 or later, but `node` is not on PATH.")
  c(node, program)
}

# The hub ends when its standard input closes, and so with R, however that ends. processx gives it a session of its
# own, so that Ctrl-C cancels a job and spares the hub.
start_hub <- function() {
  load_processx()
  command <- hub_command()
  program <- command[length(command)]
  log <- tempfile("stratahub-", fileext = ".log")
  process <- tryCatch(
    with_generator_kept(processx::process$new(
      command[1], c(command[-1], "serve", "--port", "0", "--private"),
      stdin = "|", stdout = "|", stderr = log, wd = "/", cleanup = FALSE
    )),
    error = function(error) abort("hub", program, " could not be started: ", conditionMessage(error))
  )
  started <- FALSE
  on.exit(if (!started) process$kill())
  line <- first_line(process)
  started <- isTRUE(startsWith(line, "ws://"))
  if (!started) {
    said <- c(line, utils::tail(readLines(log, warn = FALSE), 20), if (!length(line) && !file.size(log)) "nothing")
    abort("hub", program, " did not start a hub. It said: ", paste(said, collapse = "\n"))
  }
  list(process = process, url = line)
}

# Unless this variable is set as it loads, processx keeps from parallel the signal that a fork has ended. R then waits
# ten seconds for those forks as it quits, and prints an error.
load_processx <- function() {
  if (!nzchar(Sys.getenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))) {
    Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
    on.exit(Sys.unsetenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))
  }
  loadNamespace("processx")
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
  process$wait(5000)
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
