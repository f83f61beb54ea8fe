# Scripts as palaeobiologists write them, many small calls in loops: Rscript loops.R stratahub | originals [start]
# Prints one JSON line each: the seconds of a loop, or of one small call, in its best round. CPU time includes the hub's
# where Linux tells it, and for a call is the mean. With `start`, only loading and the first call are timed.
ours <- commandArgs(trailingOnly = TRUE)[1] == "stratahub"
report <- function(name, seconds) {
  cat(sprintf('{"name":"%s","elapsed_seconds":%.7f,"cpu_seconds":%.7f}\n', name, seconds[1], seconds[2]))
}
hub_seconds <- function() {
  if (!isNamespaceLoaded("stratahub")) return(0)
  threads <- Sys.glob(sprintf("/proc/%d/task/*/schedstat", stratahub:::session$process$get_pid()))
  sum(vapply(threads, function(file) scan(file, n = 1, quiet = TRUE), 0)) / 1e9
}
seconds <- function(work) {
  hub <- hub_seconds()
  before <- c(as.double(Sys.time()), sum(proc.time()[1:2]))
  force(work)
  c(as.double(Sys.time()), sum(proc.time()[1:2])) - before + c(0, hub_seconds() - hub)
}
best <- function(rounds, work) apply(vapply(seq_len(rounds), function(round) seconds(work()), c(0, 0)), 1, min)

# R compiles a function at its second call, and loads its compiler for that.
for (i in 1:3) seconds(NULL)
report("start", seconds({
  if (ours) library(stratahub) else { library(admtools); library(StratPal) }
  p3(10, 0, 1)
}))
if ("start" %in% commandArgs(trailingOnly = TRUE)) quit()

set.seed(1)
time <- scenarioA$t_myr
sites <- c("2km", "6km", "12km")
models <- lapply(sites, function(site) tp_to_adm(time, scenarioA$h_m[, site]))
depths <- lapply(sites, function(site) approxfun(time, scenarioA$wd_m[, site]))
loop <- function(name, n, body) {
  report(name, best(3, function() for (site in seq_along(sites)) for (i in seq_len(n)) body(models[[site]], depths[[site]], i)))
}
loop("range_offsets", 100, function(model, depth, i) range_offset(1.9, 200, model, niche = snd_niche(i / 10, 30), gc = depth))
loop("trait_series", 100, function(model, depth, i) {
  sampled <- strat_to_time(seq(1, max_height(model), by = 1), model)
  random_walk_sl(sampled) |> time_to_strat(model, destructive = FALSE) |> reduce_to_paleoTS()
})
loop("fossil_records", 100, function(model, depth, i) {
  p3(1000, min_time(model), max_time(model)) |> apply_niche(snd_niche(i / 10, 30), depth) |> time_to_strat(model)
})

model <- models[[3]]
depth <- depths[[3]]
x <- runif(100, 0, 2)
walk <- random_walk_sl(seq(0, 2, by = 0.02))
calls <- alist(
  p3(100, 0, 2), max_time(model), tp_to_adm(model$t, model$h), time_to_strat(x, model), strat_to_time(x, model),
  is_destructive(model, x), get_completeness(model), get_hiat_duration(model), random_walk(walk$t), random_walk_sl(walk$t),
  reduce_to_paleoTS(walk), apply_niche(x, snd_niche(50, 20), depth), sed_rate_l(model, x),
  p3_var_rate(function(t) 50 + 10 * t, from = 0, to = 2, f_max = 100), last_occ(1.5, 10, model, niche = snd_niche(50, 20), gc = depth)
)
for (call in calls) {
  # The clock of CPU time is too coarse for a short round.
  elapsed <- numeric(60)
  cpu <- seconds(for (round in seq_along(elapsed)) {
    start <- unclass(Sys.time())
    for (i in 1:10) eval(call)
    elapsed[round] <- unclass(Sys.time()) - start
  })[2]
  report(paste("call", call[[1]]), c(min(elapsed), cpu / length(elapsed)) / 10)
}
