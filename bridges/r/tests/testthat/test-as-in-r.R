gap <- tp_to_adm(1:4, c(1, 2, 2, 3))

test_that("models, ensembles and specimens become data frames", {
  expect_equal(as.data.frame(gap), data.frame(t = 1:4, h = c(1, 2, 2, 3)))
  expect_equal(data.frame(tp_to_sac(0:1, 1:0)), data.frame(t = 0:1, h = 1:0))
  expect_equal(as.data.frame(tp_to_ddc(0:1, 2:3)), data.frame(h1 = 0:1, h2 = 2:3))
  both <- merge_adm_to_multiadm(tp_to_adm(0:1, 5:6), gap)
  expect_equal(as.data.frame(both), data.frame(member = c(1, 1, 2, 2, 2, 2), t = c(0:1, 1:4), h = c(5:6, gap$h)))
  both$labels <- c("a", "b")
  expect_equal(as.data.frame(both)$label, rep(c("a", "b"), c(2, 4)))
  specimens <- stasis_sl(c(3, 5), n_per_sample = 2)
  expected <- data.frame(sample = c(1, 1, 2, 2), t = c(3, 3, 5, 5), y = unlist(specimens$vals))
  expect_equal(as.data.frame(specimens), expected)
})

test_that("citation() credits each paper of CITATION.cff", {
  dois <- sub(".*doi: ", "", grep("^ +doi: ", readLines(checkout_file("CITATION.cff")), value = TRUE))
  expect_setequal(unlist(citation("stratahub")$doi), dois)
})

test_that("a model keeps the user's own fields and class", {
  mark <- function(x) structure(c(unclass(x), site = "quarry"), class = c("mine", class(x)))
  ddc <- tp_to_ddc(0:1, 2:3)
  both <- merge_adm_to_multiadm(gap, gap)
  expect_identical(set_T_unit(mark(gap), "Myr"), mark(tp_to_adm(1:4, gap$h, "Myr")))
  expect_identical(set_L_unit(mark(both), "m"), mark(set_L_unit(both, "m")))
  expect_identical(flip_ddc(mark(ddc)), mark(tp_to_ddc(2:3, 0:1, NULL, NULL, ddc$sec_2_name, ddc$sec_1_name)))
  expect_identical(set_L_units(mark(ddc), c("m", "cm")), mark(tp_to_ddc(0:1, 2:3, "m", "cm")))
  expect_identical(add_adm_to_multiadm(mark(both), gap), mark(merge_adm_to_multiadm(gap, gap, gap)))
  expect_identical(merge_multiadm(mark(both), both), mark(merge_adm_to_multiadm(gap, gap, gap, gap)))
})

test_that("an edited destr gives a warning, and is_adm checks the fields", {
  edited <- gap
  edited$destr[1] <- TRUE
  expect_warning(expect_equal(get_height(edited, 1.5), 1.5), "destr\\[1\\]", class = "stratahub_warning")
  both <- merge_adm_to_multiadm(gap, gap)
  expect_true(is_multiadm(both))
  both$destr[[2]][2] <- FALSE
  expect_warning(get_completeness(both), "destr\\[2\\]")
  edited$destr <- TRUE
  expect_warning(expect_false(is_adm(edited, quietly = FALSE)), "destr")
  expect_false(is_multiadm(gap))
})

test_that("several optima are recycled along the gradient's values", {
  expect_equal(snd_niche(1:2, 1)(1:4), exp(-c(0, 0, 2, 2)))
  expect_equal(snd_niche(1:2, 1, cutoff_val = 1)(1:4), c(0, 1, exp(-2), exp(-2)))
  expect_equal(snd_niche(1:2, 1, 0.5)(1), exp(-c(0, 0.5)) / 2)
})
