skip_on_os("windows")

in_fork <- function(code) parallel::mccollect(parallel::mcparallel(code))[[1]]

test_that("forked workers give the parent's values and conditions, and the parent goes on", {
  withr::local_dir(withr::local_tempdir())
  draw <- function(seed) withr::with_seed(seed, paleo_p3_var_rate(function(t) 1e5 * t, from = 0, to = 1))
  expected <- lapply(1:3, draw)
  expect_identical(parallel::mclapply(1:3, draw, mc.cores = 2), expected)
  seen <- in_fork({
    refusal <- tryCatch(adm_tp_to_adm(1:2, 2:1), error = identity)
    dir.create("inner")
    setwd("inner")
    table_write(data.frame(n = 1), "one.csv")
    list(refusal = refusal, nested = in_fork(works()), after = works())
  })
  expect_s3_class(seen$refusal, "stratahub_input_error")
  expect_true(seen$nested && seen$after)
  expect_true(file.exists("inner/one.csv"))
  expect_true(works())
})

test_that("a fork reaches the parent's remote hub, and can choose another for itself", {
  server <- local_server()
  withr::local_dir(withr::local_tempdir())
  write <- function(name) table_write(data.frame(n = 1), name)
  connect(server$url)
  in_fork({
    write("inherited.csv")
    disconnect()
    write("private.csv")
    connect(server$url)
    write("chosen.csv")
    disconnect()
  })
  write("parent.csv")
  expect_identical(dir(server$root), c("chosen.csv", "inherited.csv", "parent.csv"))
  expect_identical(dir(), "private.csv")
})

test_that("uploads from forks with one seed stay apart, and leave the generator alone", {
  server <- local_server()
  withr::local_dir(withr::local_tempdir())
  connect(server$url)
  send <- function(byte) {
    writeBin(rep(as.raw(byte), piece_bytes + 1), name <- paste0("sent-", byte))
    withr::with_seed(1, list(upload(name, "one.bin"), unique_name(), stats::runif(1)))
  }
  seen <- parallel::mclapply(1:2, send, mc.cores = 2)
  expect_false(seen[[1]][[2]] == seen[[2]][[2]])
  expect_identical(seen[[1]][[3]], withr::with_seed(1, stats::runif(1)))
  kept <- readBin(file.path(server$root, "one.bin"), "raw", 2 * piece_bytes)
  expect_equal(c(length(kept), length(unique(kept))), c(piece_bytes + 1, 1))
})

test_that("a fork that is killed takes its job and its hub with it", {
  withr::local_dir(withr::local_tempdir())
  expect_true(works())
  files <- function() dir(all.files = TRUE, no.. = TRUE)
  fork <- parallel::mcparallel(platform_run_model("cap", endless_input, path = "run.h5"))
  expect_true(eventually(function() length(files()) > 0))
  started <- vapply(ps::ps_children(ps::ps_handle(fork$pid), recursive = TRUE), ps::ps_pid, 0L)
  expect_gte(length(started), 2)
  tools::pskill(fork$pid, tools::SIGKILL)
  suppressWarnings(parallel::mccollect(fork))
  expect_true(eventually(function() !any(vapply(started, is_running, NA))))
  expect_length(files(), 0)
})

test_that("R quits cleanly after forks from before and after its first call", {
  withr::local_envvar(PROCESSX_NOTIFY_OLD_SIGCHLD = NA)
  r <- local_r({
    count <- function(n) length(paleo_p3(1, 0, 1, n = n))
    in_fork <- function(code) parallel::mccollect(parallel::mcparallel(code))[[1]]
    cat(in_fork(count(1)), count(2), in_fork(count(3)))
  })
  expect_identical(r$read_all_output(), "1 2 3")
  expect_identical(r$read_all_error(), "")
})
