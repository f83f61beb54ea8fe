test_that("many taxa at once have the ranges that StratPal's functions give in a loop", {
  skip_if(!nzchar(system.file(package = "StratPal")), "StratPal is not installed")
  theirs <- withr::local_tempfile()
  processx::run(file.path(R.home("bin"), "Rscript"), env = c("current", R_TESTS = ""), c("-e", paste(
    "library(admtools); library(StratPal); set.seed(1); time <- scenarioA$t_myr;",
    "model <- tp_to_adm(time, scenarioA$h_m[, '2km']); depth <- approxfun(time, scenarioA$wd_m[, '2km']);",
    "saveRDS(replicate(1000, { h <- p3(200, 0.3, 1.6) |> apply_niche(snd_niche(15, 8, cutoff_val = 0), depth) |>",
    "time_to_strat(model) |> na.omit() |> as.numeric() |> apply_taphonomy(function(h) h / 80, identity);",
    "c(length(h), range(h)) }), commandArgs(TRUE))"
  ), theirs))
  theirs <- readRDS(theirs)
  ours <- paleo_simulate_occurrences(
    data.frame(rate = rep(200, 5000), t_orig = 0.3, t_ext = 1.6, opt = 15, tol = 8, cutoff_val = 0),
    list(shore = tp_to_adm(scenarioA$t_myr, scenarioA$h_m[, "2km"])),
    gc = list(shore = approxfun(scenarioA$t_myr, scenarioA$wd_m[, "2km"])),
    pres_potential = function(h) h / 80, ctc = identity, seed = 1
  )$ranges
  expect_gt(stats::t.test(ours$n, theirs[1, ])$p.value, 0.001)
  expect_gt(stats::ks.test(ours$first_h, theirs[2, ])$p.value, 0.001)
  expect_gt(stats::ks.test(ours$last_h, theirs[3, ])$p.value, 0.001)
})

test_that("each taxon and section may have a function of its own", {
  line <- tp_to_adm(c(0, 10), c(0, 10))
  record <- paleo_simulate_occurrences(
    list(rate = 500), list(line, line),
    niche = list(function(x) x < 4, function(x) x < 6), gc = list(identity, function(t) 2 * t), seed = 1
  )
  expect_equal(round(record$ranges$last_h), c(4, 6, 2, 3))
  expect_s3_class(paleo_plot_occurrences(record), "stratahub_figure")
})
