test_that("a drawn curve stays the same, and the next draw differs", {
  rates <- sed_rate_gen_from_bounds(c(0, 10), c(1, 1), c(0, 10), c(2, 2))
  curve <- rates()
  expect_identical(curve(c(2, 7)), c(curve(2), curve(7)))
  expect_true(all(curve(0:10) >= 1 & curve(0:10) <= 2))
  expect_false(curve(2) == rates()(2))
})

test_that("set.seed fixes an ensemble, and a constructor draws nothing", {
  estimate <- function() {
    sedrate_to_multiadm(tp_height_det(0), tp_time_norm(0, 1), sed_rate_gen_gamma(0:1, c(2, 2), c(1, 1)), 0:1, 3)
  }
  expect_identical(withr::with_seed(1, estimate()), withr::with_seed(1, estimate()))
  expect_false(identical(withr::with_seed(1, estimate()), withr::with_seed(2, estimate())))
  draw_after <- function(code) withr::with_seed(1, list(code, runif(1))[[2]])
  expect_identical(draw_after(list(tp_time_norm(0, 1), tp_height_det(1)(), flux_const()()(1))), draw_after(NULL))
})

test_that("a constructor refuses bad arguments at once", {
  expect_error(tp_height_det(c(2, 1)), "heights", class = "stratahub_input_error")
  expect_error(sed_rate_gen_gamma(1:2, c(-1, 1), 1:2), "shapes", class = "stratahub_input_error")
})

test_that("a user's closure anchors a model", {
  dates <- c(-66, -65.5, -67)
  drawn <- 0
  anchored <- anchor(tp_to_adm(1:2, 1:2), "first", function() dates[drawn <<- drawn + 1], n = 3)
  expect_equal(anchored$t, lapply(dates, `+`, 0:1))
})

test_that("a user's closures give tie points and a stepped rate", {
  stepped <- function() approxfun(c(0, 1), c(1, 4), method = "constant", rule = 2)
  estimated <- sedrate_to_multiadm(function() 0, function() 10, stepped, c(0, 0.5, 3), no_of_rep = 2)
  expect_equal(estimated$t, rep(list(c(10, 10.5, 11.5)), 2))
})

test_that("a user's closures give tracer and flux", {
  even <- function() function(h) rep(1, length(h))
  rising <- function() function(t) 2 * t
  estimated <- strat_cont_to_multiadm(function() 0:1, tp_time_floating_scale(), even, rising, c(0, 0.25, 1), 1)
  expect_equal(estimated$t, list(c(0, 0.5, 1)), tolerance = 1e-6)
})

test_that("a user's generator may wrap one of ours", {
  ours <- strat_cont_gen_from_tracer(0:2, data.frame(mean = c(1, 3), sd = 0, site = "a"))
  estimated <- strat_cont_to_multiadm(tp_height_det(c(0, 2)), tp_time_det(0:1), function() ours(), flux_const(), 0:2, 1)
  expect_equal(estimated$t, list(c(0, 0.25, 1)))
})

test_that("a user's transform picks the rates from a matrix", {
  support <- get_data_from_eTimeOpt(list(data.frame(sedrates = 1:4, X0 = c(1, 1, 0, 0), X5 = c(1, 1, 0, 0))))
  rates <- function(...) sed_rate_from_matrix(support$heights, support$sed_rate, support$results, ...)
  expect_true(all(replicate(10, rates()()(0)) < 3))
  expect_true(all(replicate(10, rates(transform = function(x) 1 - x)()(0)) > 2))
})

test_that("fluxes and rates are real functions", {
  expect_equal(flux_quad(1, 2, 3)()(c(0, 2)), c(3, 11))
  expect_equal(integrate(flux_linear()(), 0, 2)$value, 4)
  bend <- tp_to_adm(0:2, c(0, 1, 3))
  expect_equal(sed_rate_t_fun(bend, "lcrl")(c(0.5, 1, 1.5)), c(1, 1, 2))
  expect_equal(condensation_fun(bend)(h = c(0.5, 2)), c(1, 0.5))
})

test_that("one tie point is enough for a flux of any scale and shape", {
  date <- function(content, flux, h, t_tp = function() 0) {
    strat_cont_to_multiadm(function() 0, t_tp, function() function(h) content, function() flux, h, 2)$t[[2]]
  }
  expect_equal(date(4, function(t) 2, 0:2), c(0, 2, 4))
  expect_equal(date(4, function(t) 2e-6, -1:1, function() -5.6e7), -5.6e7 + c(-2e6, 0, 2e6))
  expect_equal(date(1, function(t) exp(1000 * t), 0:1), c(0, log(1001) / 1000), tolerance = 1e-5)
  expect_equal(date(8 * pi, function(t) 1 + sin(t) / 2, 0:1), c(0, 8 * pi), tolerance = 1e-6)
  expect_equal(date(1, function(t) as.numeric(t < 1 | t > 300), c(0, 2)), c(0, 301), tolerance = 1e-6)
  expect_equal(date(0.9, function(t) exp(-t), 0:1), c(0, log(10)), tolerance = 1e-5)
  expect_equal(date(9, approxfun(c(0, 10), c(1, 1)), 0:1), c(0, 9))
  expect_equal(date(1, function(t) 1 / (1 + t^2), 0:1), c(0, tan(1)), tolerance = 1e-5)
  expect_error(date(2, function(t) exp(-t), 0:1), "never delivers", class = "stratahub_input_error")
  expect_error(date(2, function(t) 1 / (1 + t^2), 0:1), "never delivers", class = "stratahub_input_error")
})

test_that("the slowest member's flux is followed far enough", {
  drawn <- 0
  fading <- function() {
    scale <- c(1, 1e-6)[drawn <<- drawn + 1]
    function(t) scale * 2 * t
  }
  expect_equal(strat_cont_to_multiadm(function() 0, function() 0, 1, fading, 0:1, 2)$t, list(0:1, c(0, 1000)))
})
