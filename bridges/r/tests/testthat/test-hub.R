test_that("the private hub ends when R is killed", {
  r <- local_r({
    paleo_p3(1, 0, 1)
    writeLines(paste("pid", stratahub:::session$process$get_pid()), stderr())
    Sys.sleep(60)
  })
  said <- ""
  expect_true(eventually(function() grepl("pid \\d+\n", said <<- paste0(said, r$read_error()))))
  pid <- sub(".*pid (\\d+).*", "\\1", said)
  expect_true(is_running(pid))
  r$kill()
  expect_true(eventually(function() !is_running(pid)))
})

test_that("a long job shows a bar, and Ctrl-C cancels it and leaves the connection usable", {
  skip_on_os("windows")
  withr::local_dir(withr::local_tempdir())
  saveRDS(endless_input, "input.rds")
  r <- local_r({
    options(stratahub.progress = TRUE, stratahub.progress_delay = 0)
    invisible(paleo_p3(1, 0, 1))
    channel <- stratahub:::session$channel
    tryCatch(platform_run_model("cap", readRDS("input.rds"), path = "run.h5"), interrupt = function(signal) NULL)
    for (i in 1:200) if (length(dir(all.files = TRUE, no.. = TRUE)) > 1) Sys.sleep(0.05)
    cat(length(paleo_p3(1, 0, 1, n = 3)), identical(channel, stratahub:::session$channel))
    cat("", dir(all.files = TRUE, no.. = TRUE))
  })
  said <- ""
  expect_true(eventually(function() grepl("run_model \\[.*\\] +\\d+%", said <<- paste0(said, r$read_error()))))
  # As a terminal does, to the whole process group.
  system2("bash", c("-c", shQuote(paste0("kill -INT -- -", r$get_pid()))))
  r$wait(30000)
  expect_identical(r$get_exit_status(), 0L)
  expect_identical(r$read_output(), "3 TRUE input.rds")
})

test_that("a hub that dies during a job gives an error, and the next call starts another", {
  expect_true(works())
  params <- encode_params("platform.run_model", list(model = "cap", input = endless_input))
  expect_error(
    exchange(session$channel, list(method = "platform.run_model", params = params), function(...) {
      session$process$kill()
    }),
    "closed the connection",
    class = "stratahub_hub_error"
  )
  expect_true(works())
})

test_that("a silent hub gives an error, but a busy one does not", {
  server <- local_server("--threads", "1")
  connect(server$url)
  expect_true(works())
  withr::local_options(stratahub.timeout = 2)
  # The only worker is taken for three seconds, during which the waiting call hears nothing but answers to its pings.
  saveRDS(list(url = server$url, input = endless_input), job <- withr::local_tempfile())
  withr::local_envvar(JOB = job)
  r <- local_r({
    job <- readRDS(Sys.getenv("JOB"))
    connect(job$url)
    options(stratahub.progress = TRUE, stratahub.progress_delay = 0)
    setTimeLimit(elapsed = 4)
    platform_run_model("cap", job$input)
  })
  expect_true(eventually(function() nzchar(r$read_error())))
  expect_true(works())
  server$process$suspend()
  expect_error(works(), "no longer answers", class = "stratahub_hub_error")
  expect_error(works(), "Could not connect", class = "stratahub_hub_error")
})

test_that("a missing or broken program is explained", {
  disconnect()
  withr::with_envvar(c(STRATAHUB_BIN = "", PATH = tempdir()), expect_error(works(), "npm install --global"))
  withr::with_envvar(c(STRATAHUB_BIN = "/no/such/file"), expect_error(works(), "no such program"))
  broken <- withr::local_tempfile(fileext = ".js", lines = "console.error('out of order')")
  withr::with_envvar(c(STRATAHUB_BIN = broken), expect_error(works(), "It said: out of order"))
})

test_that("npm's batch file for Windows is found on PATH, and its script is started without it", {
  skip_on_os("windows")
  folder <- file.path(withr::local_tempdir(), "R & D (x86)")
  dir.create(file.path(folder, "node_modules"), recursive = TRUE)
  script <- file.path(folder, "node_modules", "main.js")
  file.create(script)
  shim <- file.path(folder, "stratahub.cmd")
  writeLines(c("@ECHO off", 'endLocal & "%_prog%"  "%dp0%\\node_modules\\main.js" %*'), shim, sep = "\r\n")
  Sys.chmod(shim, "755")
  node <- unname(Sys.which("node"))
  withr::local_envvar(STRATAHUB_BIN = "", PATH = folder)
  expect_error(hub_command(), "main.js needs Node.js")
  withr::local_envvar(STRATAHUB_BIN = shim, PATH = dirname(node))
  expect_identical(hub_command(), c(node, normalizePath(script)))
  file.create(file.path(folder, "node.exe"))
  expect_identical(hub_command()[1], normalizePath(file.path(folder, "node.exe")))
})

test_that("STRATAHUB_URL reaches a hub, and files cross in pieces", {
  server <- local_server()
  disconnect()
  withr::local_envvar(STRATAHUB_URL = server$url)
  withr::local_dir(withr::local_tempdir())
  for (size in c(0, 2 * piece_bytes + 5)) {
    content <- as.raw(seq_len(size) %% 251)
    writeBin(content, "sent.bin")
    upload("sent.bin", "kept.bin")
    expect_identical(dir(server$root, all.files = TRUE, no.. = TRUE), "kept.bin")
    download("kept.bin")
    expect_true(identical(readBin("kept.bin", "raw", size + 1), content))
  }
  expect_error(download("absent.bin", "kept.bin"), "absent.bin", class = "stratahub_input_error")
  expect_error(upload("sent.bin", "../outside.bin"), class = "stratahub_input_error")
  expect_identical(dir(all.files = TRUE, no.. = TRUE), c("kept.bin", "sent.bin"))
  expect_identical(file.size("kept.bin"), size)
  expect_error(connect(paste0(server$url, "x")), "refused the token", class = "stratahub_hub_error")
})

test_that("wss:// needs a trusted certificate", {
  pem <- nanonext::write_cert(cn = "127.0.0.1")$server
  certificate <- withr::local_tempfile(lines = pem[1])
  other <- withr::local_tempfile(lines = nanonext::write_cert(cn = "127.0.0.1")$server[1])
  server <- local_server("--tls-cert", certificate, "--tls-key", withr::local_tempfile(lines = pem[2]))
  expect_error(connect(server$url), "not trusted", class = "stratahub_hub_error")
  expect_error(connect(server$url, other), "not trusted", class = "stratahub_hub_error")
  connect(server$url, certificate)
  expect_length(paleo_thin(seq_len(3e5), 1), 3e5)
})
