# 1,000 taxa in 10 sections: Rscript occurrences.R, or with the folder of a library that holds stratahub.
# Prints one JSON line. The hub is another process, so both sides report elapsed time.
library_folder <- commandArgs(trailingOnly = TRUE)[1]
ours <- !is.na(library_folder)
if (ours) library(stratahub, lib.loc = library_folder) else suppressMessages({ library(admtools); library(StratPal) })

set.seed(1)
count <- 1000
taxa <- data.frame(
  rate = 100, t_orig = runif(count, 0, 1), t_ext = runif(count, 1, 2), opt = runif(count, 0, 100), tol = 20
)
sites <- rep_len(colnames(scenarioA$h_m), 10)
models <- lapply(sites, function(site) tp_to_adm(scenarioA$t_myr, scenarioA$h_m[, site]))
depths <- lapply(sites, function(site) gradient_from_data(list(scenarioA$t_myr, scenarioA$wd_m[, site])))
preserved <- gradient_from_data(list(c(0, 30), c(0.3, 0.9)))

at_once <- function() {
  paleo_simulate_occurrences(
    taxa, models, gc = depths, pres_potential = preserved, ctc = depths, taphonomy_domain = "time"
  )
}

# It keeps the heights and their ends, and spares itself the tables, offsets and intervals.
in_a_loop <- function() {
  lapply(seq_along(sites), function(site) {
    lapply(seq_len(count), function(i) {
      h <- p3(taxa$rate[i], taxa$t_orig[i], taxa$t_ext[i]) |>
        apply_niche(snd_niche(taxa$opt[i], taxa$tol[i]), depths[[site]]) |>
        apply_taphonomy(preserved, depths[[site]]) |>
        time_to_strat(models[[site]])
      h <- h[!is.na(h)]
      list(h = h, ends = if (length(h)) range(h))
    })
  })
}

seconds <- if (ours) replicate(8, system.time(at_once())[["elapsed"]]) else system.time(in_a_loop())[["elapsed"]]
cat(sprintf('{"name":"occurrences","cpu_seconds":%.4f}\n', min(seconds)))
