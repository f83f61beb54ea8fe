# Samplers and generators are functions without arguments. Each constructor has the hub make one draw with a fixed seed,
# so that bad arguments are refused at once and R's random numbers are left alone.

fixed_points <- function(spec) {
  points <- hub_call("adm.sample", list(gen = spec, seed = 0))
  with_spec(function() points, spec)
}

# One seed stands for one draw, so the function gives the same curve whenever it is called.
drawn_curve <- function(spec, seed) {
  force(seed)
  function(x) hub_call("adm.sample", list(gen = spec, x = as_positions(x), seed = seed))
}

fixed_curve <- function(spec) {
  curve <- drawn_curve(spec, 0)
  curve(numeric())
  with_spec(curve, spec)
}

fixed_generator <- function(spec) {
  curve <- fixed_curve(spec)
  with_spec(function() curve, spec)
}

random_generator <- function(spec) {
  drawn_curve(spec, 0)(numeric())
  with_spec(function() drawn_curve(spec, draw_seed()), spec)
}

#' Tie points for estimating age-depth models
#'
#' `tp_height_det` and `tp_time_det` always give the same tie points, `tp_time_floating_scale` the times 0 and 1, and
#' `tp_time_norm` independent normal ones. Any function of your own that takes no arguments and returns rising numbers
#' serves as well.
#' @param heights,times The tie points, strictly rising.
#' @param mean,sd Mean and standard deviation of each tie point.
#' @param force_order Whether all tie points are drawn again until they are in order.
#' @return A function without arguments that returns one draw of the tie points.
#' @examples
#' tp_time_norm(mean = c(-66, -56), sd = c(0.25, 0.5))()
#' @export
tp_time_norm <- function(mean, sd, force_order = TRUE) {
  spec <- list(kind = "tp_time_norm", mean = mean, sd = sd, force_order = force_order)
  hub_call("adm.sample", list(gen = spec, seed = 0))
  with_spec(function() hub_call("adm.sample", list(gen = spec)), spec)
}

#' @rdname tp_time_norm
#' @export
tp_height_det <- function(heights) {
  fixed_points(list(kind = "tp_height_det", heights = heights))
}

#' @rdname tp_time_norm
#' @export
tp_time_det <- function(times) {
  fixed_points(list(kind = "tp_time_det", times = times))
}

#' @rdname tp_time_norm
#' @export
tp_time_floating_scale <- function() {
  fixed_points(list(kind = "tp_time_floating_scale"))
}

#' Tracer flux against time
#'
#' `flux_const` is 1 at all times, `flux_linear` the line through two points, and `flux_quad` the parabola
#' `a * t^2 + b * t + c`. They serve as `time_cont_gen` in `strat_cont_to_multiadm`.
#' @param x0,y0,x1,y1 Time and flux at the two points.
#' @param a,b,c Coefficients of the parabola.
#' @return A function without arguments that returns the flux as a function of time.
#' @export
flux_const <- function() {
  fixed_generator(list(kind = "flux_const"))
}

#' @rdname flux_const
#' @export
flux_linear <- function(x0 = 0, y0 = 1, x1 = 1, y1 = 2) {
  fixed_generator(list(kind = "flux_linear", x0 = x0, y0 = y0, x1 = x1, y1 = y1))
}

#' @rdname flux_const
#' @export
flux_quad <- function(a = 1, b = 1, c = 1) {
  fixed_generator(list(kind = "flux_quad", a = a, b = b, c = c))
}

#' Sedimentation rates from gamma distributions
#'
#' An independent gamma value, with the mean `shapes / rates`, at each height, and linear between them.
#' @param h Heights.
#' @param shapes,rates Shape and rate of the distribution at each height.
#' @param rule Beyond `h` the rate is missing (1) or constant (2). A pair sets each side.
#' @return A function without arguments that draws the rate as a function of height.
#' @export
sed_rate_gen_gamma <- function(h, shapes, rates, rule = 1) {
  random_generator(list(kind = "sed_rate_gen_gamma", h = h, shapes = shapes, rates = rates, rule = rule))
}

#' Sedimentation rates between two bounds
#'
#' Uniform values between the bounds, at both ends and at random knots. The rate is linear between the knots, and
#' missing beyond them.
#' @param h_l,s_l Heights and rates of the lower bound.
#' @param h_u,s_u Heights and rates of the upper bound.
#' @param rate Mean number of random knots in a unit of height.
#' @return A function without arguments that draws the rate as a function of height.
#' @examples
#' rates <- sed_rate_gen_from_bounds(c(0, 10), c(1, 2), c(0, 10), c(4, 3))
#' rates()(c(2, 5, 8))
#' @export
sed_rate_gen_from_bounds <- function(h_l, s_l, h_u, s_u, rate = 1) {
  random_generator(list(kind = "sed_rate_gen_from_bounds", h_l = h_l, s_l = s_l, h_u = h_u, s_u = s_u, rate = rate))
}

#' Sedimentation rates from a matrix of support
#'
#' At each knot a rate is drawn from the matrix, read as a density over `sedrate`. The rate is linear between the knots.
#' @param height Height of each column.
#' @param sedrate Sedimentation rate of each row.
#' @param matrix Support for each rate at each height, as `get_data_from_eTimeOpt` gives it.
#' @param mode Knots at the given heights (`"deterministic"`), or at their extremes and at random between (`"poisson"`).
#' @param rate Mean number of random knots in a unit of height.
#' @param expand_domain Whether the rate is constant beyond the heights, rather than missing.
#' @param transform A function that turns an entry into a density.
#' @return A function without arguments that draws the rate as a function of height.
#' @export
sed_rate_from_matrix <- function(height, sedrate, matrix, mode = "deterministic", rate = 1, expand_domain = TRUE,
                                 transform = identity) {
  spec <- list(
    kind = "sed_rate_from_matrix", height = height, sedrate = sedrate, matrix = as.matrix(matrix),
    mode = mode, rate = rate, expand_domain = expand_domain
  )
  if (!identical(transform, identity)) spec$transform <- transform
  random_generator(spec)
}

#' Tracer content from measurements in bins
#'
#' An independent normal value in each bin. A bin includes its lower border, and the outer bins extend for ever.
#' @param bin_borders Borders of the bins, rising or falling. The rows of `df` follow their order.
#' @param df A data frame with the `mean` and `sd` of each bin.
#' @param distribution Law of the measurements: `"normal"`.
#' @param cap Whether values below `cap_val` are raised to it.
#' @param cap_val The least value.
#' @return A function without arguments that draws the content as a function of height.
#' @export
strat_cont_gen_from_tracer <- function(bin_borders, df, distribution = "normal", cap = TRUE, cap_val = 0) {
  random_generator(list(
    kind = "strat_cont_gen_from_tracer", bin_borders = bin_borders, df = as.list(df)[names(df) %in% c("mean", "sd")],
    distribution = distribution, cap = cap, cap_val = cap_val
  ))
}
