time <- seq(0, 2, by = 0.01)
model <- tp_to_adm(time, cummax(10 * time + sin(20 * time)))
depth <- approxfun(time, 40 + 30 * sin(9 * time))

# A function that the package can only evaluate.
opaque <- function(f) function(x) f(x)

round_trips <- function(code) {
  before <- current_channel()$last_id
  force(code)
  current_channel()$last_id - before
}

seeded <- function(code) withr::with_seed(1, code)

test_that("a call with a niche and a gradient is one round trip, and an accessor none", {
  expect_identical(round_trips(range_offset(1.9, 200, model, niche = snd_niche(5, 30), gc = depth)), 1)
  expect_identical(round_trips(apply_niche(time, snd_niche(5, 30), depth)), 1)
  expect_identical(round_trips(for (i in 1:3) p3_var_rate(function(t) i + t, to = 1.25)), 4)
  expect_identical(round_trips(max_height(tp_to_adm(time, time))), 0)
})

test_that("an approxfun and a niche give the draws that they give as plain functions", {
  niche <- snd_niche(20, 15)
  events <- c(-1, NA, seq(0, 2, by = 0.003))
  expect_identical(seeded(apply_niche(events, niche, depth)), seeded(apply_niche(events, opaque(niche), opaque(depth))))
  partial <- list(approxfun(c(0, 1), c(10, 30)), approxfun(c(0, 1), c(90, 10), yleft = 0, yright = 40))
  for (gc in c(depth, partial, approxfun(0:2, c(90, 20, 5), "constant"), approxfun(0:2, c(20, NA, 5), na.rm = FALSE))) {
    last <- function(gc) seeded(replicate(3, last_occ(1.9, 50, model, niche = niche, gc = gc)))
    expect_equal(last(gc), last(opaque(gc)))
  }
  expect_equal(seeded(p3_var_rate(depth, to = 2)), seeded(p3_var_rate(opaque(depth), to = 2)), tolerance = 1e-6)
  expect_error(p3_var_rate(depth, to = 3), "is missing", class = "stratahub_input_error")
  expect_warning(p3_var_rate(approxfun(c(0, 0.5, 0.501, 0.502, 1), c(1, 1, -1, 1, 1))), "is -1 at 0.501")
})

test_that("R reads off a model what the hub does, and leaves a broken one to it", {
  wire <- list(kind = "adm", t = model$t, h = model$h)
  for (name in setdiff(names(plain_answers), "adm.tp_to_adm")) {
    expect_identical(hub_call(name, list(x = model)), hub_call(name, list(x = wire)))
  }
  expect_identical(tp_to_adm(c(a = 0, b = 1, c = 2), c(0, 1, 1), "Myr"), tp_to_adm(0:2, c(0L, 1L, 1L), "Myr"))
  model$t[5] <- 9
  expect_error(max_time(model), "tie point 6", class = "stratahub_input_error")
  expect_error(snd_niche(1, -1), "tol", class = "stratahub_input_error")
})

test_that("a vector that the hub keeps is never taken for another, and may be lost", {
  heights <- function(model, at = 1) get_height(model, at, destructive = FALSE)
  line <- tp_to_adm(time, time)
  for (i in 1:4) expect_identical(heights(line), 1)
  line$h[101] <- 1.005
  for (i in 1:4) expect_identical(heights(line), 1.005)
  # An ensemble's many look-ups go to a worker, which has no kept vectors.
  ensemble <- do.call(merge_adm_to_multiadm, rep(list(line), 4))
  expect_identical(round_trips(expect_identical(heights(ensemble, rep(1, 1e4))[[4]], rep(1.005, 1e4))), 2)
  for (i in 1:70) for (again in 1:3) last <- heights(tp_to_adm(time, time + i))
  expect_identical(c(last, heights(line)), c(71, 1.005))
})

test_that("a thinned table keeps zeros and gaps, and follows each value", {
  f <- function(x) ifelse(x > 0.9, NA, pmax(0, exp(-30 * x) - 1e-9))
  tables <- lapply(c(FALSE, TRUE), function(thins) tabulate_function(f, starting_grid(0:1), "f", thins))
  expect_lt(length(tables[[2]]$x), length(tables[[1]]$x))
  full <- unclass(tables[[1]]$y)
  thinned <- paleo_evaluate(tables[[2]], tables[[1]]$x)
  expect_identical(is.na(thinned), is.na(full))
  expect_true(all(abs(thinned - full) <= 1.001e-7 * full, na.rm = TRUE))
  expect_length(tabulate_function(function(x) 1 + x, starting_grid(0:1), "f", TRUE)$x, 2)
})

test_that("an approxfun's values and a seed are those that R itself gives", {
  at <- c(NA, NaN, -Inf, Inf, -1, 3, time, seeded(runif(200, 0, 2)))
  others <- list(
    approxfun(0:1, 2:3, rule = 2:1), approxfun(c(2, 0, 0, 1), 1:4, ties = mean), approxfun(0:2, 1:3, "constant"),
    approxfun(0:2, 1:3, "constant", f = 0.3), approxfun(0:2, c(1, NA, 3)), approxfun(0:2, c(1, NA, 3), na.rm = FALSE),
    approxfun(c(0, 0, 1, 1, 1, 2, 2), 1:7, ties = "ordered"), approxfun(0:1, 2:3, yleft = -Inf, yright = 7)
  )
  for (f in c(depth, others)) {
    expect_equal(values_at(f, at, "f"), f(at), tolerance = 1e-15)
    expect_equal(paleo_evaluate(f, at[-(1:4)]), f(at[-(1:4)]), tolerance = 1e-15)
  }
  expect_identical(seeded(c(draw_seed(), runif(1))), seeded(c(sum(floor(runif(2) * 2^26) * c(1, 2^26)), runif(1))))
})

test_that("the hub that starts with the package serves the first call, and a fork starts its own", {
  skip_on_os("windows")
  r <- local_r({
    early <- stratahub:::session$early$process$get_pid()
    serving <- function() if (length(p3(1, 0, 1, n = 1))) stratahub:::session$process$get_pid()
    cat(parallel::mccollect(parallel::mcparallel(serving()))[[1]] != early, serving() == early)
  })
  r$wait(60000)
  expect_identical(r$read_all_output(), "TRUE TRUE")
})

test_that("a niche keeps the numbers that it was made with, and says so if they are edited", {
  for (niche in c(snd_niche(1, 2), bounded_niche(1, 2))) expect_error(environment(niche)$opt <- 5, "locked")
  niches <- list()
  for (cutoff in 0:1) niches <- c(niches, snd_niche(c(1, 1), 1, cutoff_val = cutoff))
  expect_identical(niches[[1]](c(1, 1)), c(1, 1))
})

test_that("a hub that ends before the first call is replaced", {
  skip_on_os("windows")
  disconnect()
  launch_early()
  pid <- session$early$process$get_pid()
  expect_true(eventually(function() "CONN_LISTEN" %in% ps::ps_connections(ps::ps_handle(pid))$state))
  tools::pskill(pid, tools::SIGKILL)
  expect_true(eventually(function() !is_running(pid)))
  expect_true(works())
})

test_that("a damaged reply that comes at once is an error of the hub's, and the next call works", {
  skip_on_os("windows")
  damaging <- withr::local_tempfile(fileext = ".js", lines = c(
    sprintf("const { WebSocketServer } = require(%s);", deparse(checkout_file("node_modules", "ws"))),
    "const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });",
    "server.on('listening', () => console.log(`ws://127.0.0.1:${server.address().port}/`));",
    "server.on('headers', (headers) => headers.push('Stratahub-Keeps: arrays'));",
    "server.on('connection', (socket) => socket.on('message', () => socket.send(Buffer.from([0xc1]))));",
    "process.stdin.resume().on('end', () => process.exit());"
  ))
  disconnect()
  withr::with_envvar(c(STRATAHUB_BIN = damaging), current_channel())
  expect_error(works(), "not valid MessagePack", class = "stratahub_hub_error")
  expect_true(works())
})
