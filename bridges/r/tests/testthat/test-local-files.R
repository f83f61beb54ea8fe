all_files <- function(folder = ".") dir(folder, all.files = TRUE, no.. = TRUE)

test_that("a download keeps the mode of the file that it replaces, follows links, and spares a read-only file", {
  skip_on_os("windows")
  local_transfer()
  writeLines("old", "mine.txt")
  file.symlink("mine.txt", "link.txt")
  Sys.chmod("mine.txt", "400")
  expect_error(download("new.txt", "mine.txt"), "\"mine.txt\" is read-only", class = "stratahub_input_error")
  expect_identical(readLines("mine.txt"), "old")
  Sys.chmod("mine.txt", "660", use_umask = FALSE)
  download("new.txt", "link.txt")
  expect_identical(readLines("mine.txt"), "new")
  expect_identical(format(file.mode("mine.txt")), "660")
  expect_identical(all_files(), c("link.txt", "mine.txt"))
  expect_error(download("new.txt", "absent/a.txt"), "cannot write in the folder \"absent\": No such file")
})

test_that("~ is the home folder, and a failed upload leaves nothing on the hub", {
  skip_on_os("windows")
  server <- local_transfer()
  withr::local_envvar(HOME = withr::local_tempdir())
  skip_if(path.expand("~") != Sys.getenv("HOME"), "this R has fixed its home folder")
  download("new.txt", "~/home.txt")
  upload("~/home.txt")
  expect_identical(c(all_files(), all_files("~")), "home.txt")

  failing <- upload
  pieces <- list(as.raw(1))
  environment(failing) <- list2env(parent = environment(upload), list(readBin = function(...) {
    on.exit(pieces <<- list())
    if (length(pieces)) pieces[[1]] else stop("unplugged")
  }))
  expect_error(failing("~/home.txt", "half.txt"), "unplugged")
  expect_identical(all_files(server$root), c("home.txt", "new.txt"))
})

test_that("a rename that fails in passing is tried again", {
  withr::local_dir(withr::local_tempdir())
  writeLines("new", "from")
  dir.create("to")
  rename <- rename_patiently
  pauses <- 0
  environment(rename) <- list2env(parent = environment(rename), list(Sys.sleep = function(seconds) {
    if ((pauses <<- pauses + 1) == 3) unlink("to", recursive = TRUE)
  }))
  expect_null(rename("from", "to"))
  expect_identical(c(readLines("to"), pauses), c("new", 3))
})

test_that("if the rename goes on failing, the new file is kept and named", {
  withr::local_dir(withr::local_tempdir())
  error <- expect_error(class = "stratahub_job_error", write_whole("a.txt", function(put) {
    put(charToRaw("new\n"))
    dir.create("a.txt")
  }))
  expect_identical(readLines(sub('.*kept as "(.*)": .*', "\\1", conditionMessage(error))), "new")
})
