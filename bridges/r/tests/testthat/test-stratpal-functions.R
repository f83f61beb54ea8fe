always <- function(x) rep(1, length(x))

test_that("niches and gradients are R functions with the values of their definitions", {
  expect_equal(snd_niche(10, 5, cutoff_val = 0)(c(0, 10, 15, NA)), c(0, 1, exp(-0.5), NA))
  expect_equal(dim(snd_niche(1, 1)(matrix(1:6, 2))), c(2, 3))
  expect_equal(bounded_niche(2, Inf)(c(1, 2, 9, NA)), c(0, 1, 1, 0))
  expect_equal(discrete_niche(c("a", "b"), c(0.1, 0.2))(factor(c("b", "c"))), c(0.2, 0))
  expect_equal(discrete_gradient(c("a", "b"), 1:3)(c(0, 1, 2.5, 3)), c("", "a", "b", ""))
  expect_equal(discrete_niche(c(7, 5), c(0.1, 0.2))(discrete_gradient(c(5, 7), 1:3)(c(0, 1, 2))), c(0, 0.2, 0.1))
  expect_equal(gradient_from_data(data.frame(t = c(2, 1), y = c(4, 3)))(c(0, 1.5, 3)), c(3, 3.5, 4))
  expect_equal(trivial_niche(c(NA, 4)), c(1, 1))
  expect_error(snd_niche(1, -1), "tol", class = "stratahub_input_error")
})

test_that("removal keeps names, types and order, and takes any closure", {
  expect_identical(prob_remove(c(a = "u", b = "v", c = "w"), c(1, 0, 1)), c(a = "u", c = "w"))
  expect_identical(thin(4:1, function(x) if (x > 2) 5 else -1), 4:3)
  expect_identical(thin(numeric(), sin), numeric())
  expect_equal(apply_niche(c(1, NA, 0), identity, identity), c(1, NA))
  facies <- function(x) ifelse(x < 2, "reef", "mud")
  expect_equal(apply_taphonomy(c(3, 1, 2), discrete_niche("mud", 1), facies), c(3, 2))
  expect_error(apply_niche(1, "deep", always), "niche_def", class = "stratahub_input_error")
  expect_error(prob_remove(1:3, 2), "prob", class = "stratahub_input_error")
})

test_that("set.seed fixes results, and events stay with the stated chance", {
  draw <- function(seed) withr::with_seed(seed, p3(1, 0, 1, n = 1e4) |> apply_niche(identity, function(x) x^2))
  expect_identical(draw(1), draw(1))
  expect_false(identical(draw(1), draw(2)))
  expect_lt(abs(length(draw(1)) - 1e4 / 3), 4 * sqrt(1e4 * 2 / 9))
})

test_that("a closure serves as a rate or a density", {
  withr::local_seed(1)
  expect_warning(events <- rej_samp(sin, 0, 3 * pi, n = 200), "negative")
  expect_true(all(sin(events) > -1e-5))
  expect_equal(mean(p3_var_rate(stats::approxfun(0:1, c(0, 10)), n = 1e4)), 2 / 3, tolerance = 0.015)
})

test_that("last occurrences follow closures in time and in height", {
  withr::local_seed(1)
  adm <- list(kind = "adm", t = c(0, 1, 2, 3), h = c(0, 1, 1, 3))
  expect_equal(last_occ(2.5, 1e4, adm), c(t = 2.5, h = 2), tolerance = 0.002)
  shallow <- function(depth) as.numeric(depth < 5)
  expect_equal(last_occ(2.5, 1e4, adm, shallow, function(t) 10 * t), c(t = 0.5, h = 0.5), tolerance = 0.005)
  offset <- range_offset(2.5, function(t) 1e4, adm, pres_potential = bounded_niche(0, 3), ctc = function(h) 2 * h)
  expect_equal(offset, c(t = 0.25, h = 0.5), tolerance = 0.005)
  expect_equal(last_occ(2.5, 1e-12, adm), c(t = NA_real_, h = NA_real_))
})

test_that("specimens are emptied by sample and reduce to a paleoTS", {
  x <- strict_stasis_sl(1:3, n_per_sample = 2)
  expect_s3_class(x, c("pre_paleoTS", "timelist", "list"), exact = TRUE)
  expect_equal(apply_niche(x, bounded_niche(2, 3), identity)$vals, c(list(numeric()), x$vals[2:3]))
  expect_equal(paleo_apply_niche(x, 1, 1), x)
  x$vals <- list(c(1, 3), 5, c(2, 4, 9))
  expect_equal(unclass(reduce_to_paleoTS(x)), list(
    mm = c(2, 5, 5), vv = c(2, NA, 13), nn = c(2, 1, 3), tt = 0:2, MM = NULL, genpars = NULL, label = NULL,
    start.age = 1, timeDir = "increasing"
  ))
  expect_error(plot(x), "reduce_to_paleoTS")
  expect_equal(lengths(stasis_sl(1, n_per_sample = 1)$vals), 1)
})

test_that("sample means are drawn with their standard errors where paleoTS is absent", {
  withr::local_pdf(NULL)
  plot_sample_means(list(mm = 1:2, vv = c(4, NA), nn = c(4, 1), tt = 0:1, start.age = 5, timeDir = "decreasing"),
                    xaxs = "i", yaxs = "i")
  expect_equal(graphics::par("usr"), c(4, 5, 0, 2))
})

test_that("a character matrix matches positions by name, and stays a matrix with one taxon", {
  x <- as_char_mat(matrix(1:6, 3, dimnames = list(c("a", "b", "c"), NULL)), c(c = 1, a = 2, b = 3))
  expect_true(is_char_mat(x))
  expect_equal(apply_taphonomy(x, bounded_niche(0, 1), identity), as_char_mat(x$mat["c", , drop = FALSE], c(c = 1)))
  expect_equal(paleo_apply_taphonomy(x, 1, 1)$pos, c(a = 2, b = 3, c = 1))
  expect_error(apply_niche(x, always, always), "apply_taphonomy")
  expect_error(is_char_mat(as_char_mat(x$mat, c(a = 1, b = 2, d = 3))), "\"c\"")
})

test_that("FossilSim's fossils stay fossils, placed by the middle of their interval", {
  skip_if_not_installed("FossilSim")
  fossils <- FossilSim::fossils(data.frame(sp = 1:3, edge = 1:3, hmin = c(0, 1, 2), hmax = c(4, 1, 2)))
  expect_warning(kept <- apply_niche(fossils, bounded_niche(1.5, 2.5), identity), "midpoint")
  expect_true(FossilSim::is.fossils(kept))
  expect_equal(kept$sp, c(1, 3))
})
