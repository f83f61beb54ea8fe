# Mud fills 20 m of water by 4 m a step. Above 10 m, reef takes over with 2 m a step. The second cell is land.
run <- platform_run_model("bs92", list(
  box = list(boundary = "coast", grid_size = c(2, 1), phys_scale = 100),
  time = list(dt = "1 kyr", steps = 5), insolation = 400, initial_topography = matrix(c(-20, 5)),
  facies = list(
    list(name = "reef", production = list(kind = "table", x = c(9, 11), y = c(2000, 0))),
    list(name = "mud", production = list(kind = "table", x = c(9, 11), y = c(0, 4000)))
  ),
  output = list(all = list(write_interval = 1), row = list(slice = list(":", 1)), well = list(slice = c(1, 1)))
))
columns <- platform_column_functions(run = run, locations = rbind(c(1, 1), c(2, 1)), labels = c("sea", "land"))
sea <- columns$sea

test_that("water depth serves as a gradient", {
  for (keep in c(apply_niche, paleo_apply_niche)) {
    expect_equal(keep(c(1, 9, 11, 15), bounded_niche(0, 10), sea$water_depth_in_height), c(11, 15))
    times <- keep(c(0.002, 0.004), function(depth) 1 * (depth < 10), sea$water_depth_in_time)
    expect_equal(time_to_strat(times, sea$adm), 14)
  }
})

test_that("facies serves as a taphonomic condition", {
  for (keep in c(apply_taphonomy, paleo_apply_taphonomy)) {
    expect_equal(keep(c(1, 11, 13), discrete_niche(c("reef", "mud"), c(0, 1)), sea$facies_in_height), c(1, 11))
    expect_equal(keep(c(0.001, 0.004), function(facies) c(reef = 1, mud = 0)[facies], sea$facies_in_time), 0.004)
  }
  expect_equal(thin(c(1, 11, 13), sea$facies_shares_in_height$reef), 13)
})

test_that("a last occurrence takes both", {
  last <- last_occ(
    t_ext = 0.005, rate = 1e7, adm = sea$adm, niche = bounded_niche(0, 30), gc = sea$water_depth_in_time,
    pres_potential = discrete_niche("mud", 1), ctc = sea$facies_in_height
  )
  expect_equal(last[["h"]], 12, tolerance = 1e-3)
})

test_that("a column without sediment keeps nothing", {
  expect_length(apply_taphonomy(0, discrete_niche("mud", 1), columns$land$facies_in_height), 0)
  expect_length(apply_taphonomy(0.001, discrete_niche("mud", 1), columns$land$facies_in_time), 0)
  expect_identical(paleo_evaluate(columns$land$water_depth_in_height, 0), NA_real_)
})

test_that("every kind of output set can be passed back", {
  expect_equal(platform_column_functions(run = run, group = "well")[[1]], sea)
  expect_equal(platform_column_functions(run = run, group = "row")[[1]], sea)
})

test_that("a column's functions can be called, and keep their fields", {
  expect_equal(sea$water_depth_in_time(c(0, 0.001, NA)), c(20, 16, NA))
  expect_identical(sea$facies_in_height(c(1, 13, NA)), c("mud", "reef", NA))
  expect_identical(sea$facies_shares_in_height$reef(c(1, 13)), c(0, 1))
  depth <- sea$water_depth_in_time
  expect_named(depth, c("kind", "x", "y"))
  depth$y <- 2 * depth$y
  expect_equal(depth(0), 40)
})
