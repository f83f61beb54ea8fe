are_numbers <- function(...) {
  .Call(C_are_numbers, list(...))
}

# Whether `spec` is a niche of single numbers that the hub is sure to take.
is_plain_niche <- function(spec) {
  is.character(spec$kind) && switch(spec$kind,
    bounded_niche = are_numbers(spec$g_min, spec$g_max) && spec$g_min < spec$g_max,
    snd_niche = are_numbers(spec$opt, spec$tol, spec$prob_modifier) && spec$tol > 0 && spec$prob_modifier > 0 &&
      (is.null(spec$cutoff_val) || are_numbers(spec$cutoff_val)),
    FALSE
  )
}

# A niche or gradient as an R function. The hub checks `spec` at once, so that a bad argument fails where it is given.
checked_function <- function(spec, evaluate = function_value(spec)) {
  if (!is_plain_niche(spec)) function_value(spec)(numeric())
  # The hub sees `spec` alone, so an edit of the function's variables would be ignored without a word.
  lockEnvironment(environment(evaluate), bindings = TRUE)
  with_spec(evaluate, spec)
}

#' A bell-shaped niche
#'
#' The chance to find a taxon is `prob_modifier * exp(-(x - opt)^2 / (2 * tol^2))`, and at most 1.
#' @param opt The best gradient value. Several are recycled along the values that the niche is given.
#' @param tol Tolerance: the bell's standard deviation.
#' @param prob_modifier Height of the bell.
#' @param cutoff_val At and below this gradient value, the chance is 0.
#' @return A function from gradient values to probabilities.
#' @export
snd_niche <- function(opt, tol, prob_modifier = 1, cutoff_val = NULL) {
  if (is.numeric(opt) && length(opt) > 1) return(recycled_niche(opt, tol, prob_modifier, cutoff_val))
  spec <- list(kind = "snd_niche", opt = opt, tol = tol, prob_modifier = prob_modifier, cutoff_val = cutoff_val)
  checked_function(spec, function(x) {
    x[] <- function_value(spec)(as.vector(x))
    x
  })
}

# Each value meets its own optimum, as in R's arithmetic. Its distance from there goes to a niche at 0.
recycled_niche <- function(opt, tol, prob_modifier, cutoff_val) {
  force(cutoff_val)
  centred <- snd_niche(0, tol, prob_modifier)
  function(x) {
    chance <- centred(x - opt)
    chance[which(rep_len(x <= cutoff_val, length(chance) * length(cutoff_val)))] <- 0
    chance
  }
}

#' A niche between two gradient values
#'
#' @param g_min,g_max The ends of the niche, both included.
#' @return A function that is 1 inside the niche and 0 elsewhere.
#' @export
bounded_niche <- function(g_min, g_max) {
  checked_function(list(kind = "bounded_niche", g_min = g_min, g_max = g_max))
}

#' A niche with a probability for each category
#'
#' @param bins The categories, as names or numbers.
#' @param rec_prob The probability in each.
#' @param outval The probability anywhere else.
#' @return A function from categories to probabilities.
#' @export
discrete_niche <- function(bins, rec_prob, outval = 0) {
  niche_of <- function(bins) list(kind = "discrete_niche", bins = I(bins), rec_prob = I(rec_prob), outval = outval)
  checked_function(niche_of(as.vector(bins)), function(x) {
    x <- as.vector(x)
    function_value(niche_of(if (is.character(x)) as.character(bins) else as.vector(bins)))(x)
  })
}

#' A gradient with a category for each interval
#'
#' @param vals The categories, as names or numbers.
#' @param bounds Rising positions, one more than the categories. An interval includes its lower bound only.
#' @param outval The value outside the bounds.
#' @return A function from times or heights to categories.
#' @export
discrete_gradient <- function(vals, bounds, outval = "") {
  spec <- list(kind = "discrete_gradient", vals = I(as.vector(vals)), bounds = I(bounds), outval = outval)
  checked_function(spec, function(x) {
    found <- function_value(spec)(x)
    found[!lengths(found)] <- NA
    as.vector(unlist(found), typeof(c(as.vector(vals), outval)))
  })
}

#' A gradient through measurements
#'
#' Linear between the measurements and constant beyond them. Incomplete pairs are dropped, and values at one position
#' are averaged.
#' @param x A list or data frame of two vectors: positions and values.
#' @return A function from times or heights to gradient values.
#' @export
gradient_from_data <- function(x) {
  checked_function(list(kind = "gradient_from_data", x = if (is.list(x)) unname(lapply(x, I)) else x))
}

#' The times that a section records
#'
#' @param adm An age-depth model.
#' @param ... Options of `is_destructive`.
#' @return A function of time that is 0 in a hiatus and 1 elsewhere.
#' @export
strat_filter <- function(adm, ...) {
  checked_function(list(kind = "strat_filter", adm = adm, ...))
}

#' Niches and conditions that remove nothing
#'
#' @param x Positions or gradient values.
#' @return 1 for each element of `x`.
#' @export
trivial_niche <- function(x) {
  rep(1, length(x))
}
attr(trivial_niche, "spec") <- list(kind = "trivial_niche")

#' @rdname trivial_niche
#' @export
trivial_gradient <- function(x) {
  trivial_niche(x)
}
attr(trivial_gradient, "spec") <- list(kind = "trivial_gradient")

#' @rdname trivial_niche
#' @export
all_preserved <- function(x) {
  trivial_niche(x)
}
attr(all_preserved, "spec") <- list(kind = "all_preserved")

#' @rdname trivial_niche
#' @export
perfect_preservation <- function(x) {
  trivial_niche(x)
}
attr(perfect_preservation, "spec") <- list(kind = "perfect_preservation")
