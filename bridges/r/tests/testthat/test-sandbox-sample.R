dated_sample <- function() {
  rule <- function(book, name, ...) set_Rule(book, name, list(...), list(0))
  get_RuleBook(osl = "Bailey2001") |>
    set_Rule("Bailey2001") |>
    rule("age", 5000) |>
    rule("grainsize", list(2.5, 0.3)) |>
    rule("packing", list(0.6, 0.02)) |>
    rule("density", list(2650, 0)) |>
    rule("osl_doserate", list(0.004, 0)) |>
    make_Sample(5, "cylinder", radius = 0.001, length = 0.001)
}

sar <- list(RegDose = c(0, 10, 25, 50, 0, 10), TestDose = 5, PH = 220, CH = 200, OSL_temp = 125, OSL_duration = 20)

test_that("sizes convert, and keep their names", {
  expect_equal(convert_units(phi = c(sand = 1, silt = 4)), c(sand = 500, silt = 62.5))
  expect_equal(convert_units(mu = 250), 2)
})

test_that("a sample has full columns in sandbox's order, and set.seed() fixes it", {
  set.seed(3)
  grains <- dated_sample()
  expect_identical(class(grains), "data.frame")
  expect_named(grains, c(
    "grains", "d_sample", "population", "age", "population_weight", "grainsize", "packing", "density", "osl_doserate",
    paste0("osl_", rep(c("N", "E", "s", "A", "B"), each = 9), 1:9), paste0("osl_", rep(c("Th", "E_th"), each = 5), 1:5),
    "osl_R", "osl_p"
  ))
  expect_equal(grains$osl_E_th4, rep(0.13, nrow(grains)))
  expect_false(identical(dated_sample(), grains))
  set.seed(3)
  expect_identical(dated_sample(), grains)
})

test_that("preparation chooses rows, whatever other columns there are", {
  grains <- data.frame(grainsize = c(0, 0, 1, 0, 0), packing = 1, note = letters[1:5], note = 5:1, check.names = FALSE)
  expect_identical(prepare_Sieving(grains, c(0.5, 2)), grains[3, ])
  expect_identical(prepare_Sieving(grains, c(5, 6)), grains[0, ])
  parts <- function(...) structure(list(...), package = "sandbox")
  expect_identical(prepare_Subsample(grains, 2), parts(subsample_1 = grains[1:2, ], subsample_2 = grains[3:4, ]))
  expect_identical(prepare_Subsample(grains, volume = 1.2e-9), parts(subsample_1 = grains[1:3, ]))
  expect_identical(prepare_Aliquot(grains, 2, density = 1), parts(aliquot_1 = grains))
  expect_error(prepare_Aliquot(1:3, 2), "sample: must be a data frame")
})

test_that("Luminescence recovers from a measurement the dose that it does from one by sandbox", {
  skip_if_not_installed("Luminescence")
  discs <- prepare_Aliquot(dated_sample(), 1)[1:2]
  measured <- measure_SAR_OSL(discs, sar)
  expect_named(measured, names(discs))
  one <- measure_SAR_OSL(discs[[1]], sar)
  expect_s4_class(one, "RLum.Analysis")
  expect_equal(names(one)[c(1, 2, 12, 13)], c("TL", "conc. level 1 (TL)", "conc. n_v (TL)", "OSL"))
  expect_equal(range(Luminescence::get_RLum(one, record.id = 1)@data[, 1]), c(20, 220))
  for (object in list(one, measured, Luminescence::get_RLum(one, recordType = "^OSL$", drop = FALSE))) {
    arguments <- list(object, 1, 7, 151, 201, dose.points = sar$RegDose, plot = FALSE, verbose = FALSE)
    result <- suppressWarnings(do.call(Luminescence::analyse_SAR.CWOSL, arguments))
    expect_equal(range(result$data$De), rep(17.97913, 2), tolerance = 5e-4)
  }
})
