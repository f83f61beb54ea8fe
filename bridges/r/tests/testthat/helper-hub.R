# Starts `stratahub serve` with further flags for the length of the calling test.
local_server <- function(..., root = withr::local_tempdir(.local_envir = frame), frame = parent.frame()) {
  command <- c(hub_command(), "serve", "--root", root, ...)
  process <- processx::process$new(command[1], command[-1], stdout = "|")
  withr::defer(process$kill(), frame)
  withr::defer(disconnect(), frame)
  list(process = process, url = first_line(process), root = root)
}

# Starts another R, with this package attached, that runs `code`.
local_r <- function(code, frame = parent.frame()) {
  script <- withr::local_tempfile(lines = c("library(stratahub)", deparse(substitute(code))), .local_envir = frame)
  process <- processx::process$new(
    file.path(R.home("bin"), "Rscript"), script,
    stdout = "|", stderr = "|", env = c("current", R_TESTS = "")
  )
  withr::defer(process$kill(), frame)
  process
}

eventually <- function(holds, seconds = 30) {
  deadline <- Sys.time() + seconds
  while (!(held <- holds()) && Sys.time() < deadline) Sys.sleep(0.05)
  held
}

# A file of the checkout around the package.
checkout_file <- function(...) {
  testthat::skip_if(!nzchar(Sys.getenv("STRATAHUB_CHECKOUT")), "needs a checkout")
  file.path(Sys.getenv("STRATAHUB_CHECKOUT"), ...)
}

ramp_input <- function(steps, grid_size = c(4, 3), ...) {
  list(
    box = list(boundary = "coast", grid_size = grid_size, phys_scale = "150 m"),
    time = list(dt = "200 yr", steps = steps), insolation = 400,
    facies = rep(list(list(production = "100 m/Myr")), 2), ...
  )
}

endless_input <- ramp_input(1e6, c(100, 100), output = list(well = list(slice = c(1, 1), write_interval = 1e5)))

works <- function() identical(adm_max_time(list(kind = "adm", t = 0:1, h = 0:1)), 1)

# A process that has ended stays a zombie until its new parent reaps it.
is_running <- function(pid) {
  isTRUE(tryCatch(ps::ps_status(ps::ps_handle(as.integer(pid))) != "zombie", error = function(error) FALSE))
}

# The test works in an empty folder, with a hub that holds new.txt.
local_transfer <- function(frame = parent.frame()) {
  server <- local_server(frame = frame)
  writeLines("new", file.path(server$root, "new.txt"))
  connect(server$url)
  withr::local_dir(withr::local_tempdir(.local_envir = frame), .local_envir = frame)
  server
}
