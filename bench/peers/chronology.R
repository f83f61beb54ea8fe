# Times rbacon and Bchron on their own example cores, with their defaults: Rscript chronology.R NAME…
# Prints a JSON line each: the dates, the CPU seconds of the run, and its draws of the age at each of five depths.
suppressMessages({ library(rbacon); library(Bchron) })
pdf(NULL)
root <- paste0(tempfile(), "/")
dir.create(paste0(root, "Glendalough"), recursive = TRUE)
data(Glendalough)
lake <- with(Glendalough, data.frame(labID = id, age = ages, error = ageSds, depth = position, cc = as.integer(calCurves != "normal")))
write.csv(lake, paste0(root, "Glendalough/Glendalough.csv"), row.names = FALSE, quote = FALSE)
peat <- read.csv(system.file("extdata/Cores/MSB2K/MSB2K.csv", package = "rbacon"))
peat_depths <- c(1.5, 25, 50, 75, 99.5)
lake_depths <- c(200, 426, 800, 1204, 1400)

bench <- function(name, dates, depths, work, ages) {
  if (!name %in% commandArgs(trailingOnly = TRUE)) return(invisible())
  set.seed(1)
  used <- system.time(capture.output(run <- suppressWarnings(suppressMessages(work))))
  line <- list(name = name, dates = as.list(dates[-1]), depths = depths,
    cpu_seconds = used[["user.self"]] + used[["sys.self"]], draws = t(ages(run, depths)))
  cat(jsonlite::toJSON(line, auto_unbox = TRUE), "\n", sep = "")
}
bacon <- function(core, ...) Bacon(core, coredir = root, ask = FALSE, suggest = FALSE, plot.pdf = FALSE, seed = 1, ...)
bacon_ages <- function(run, depths) sapply(depths, Bacon.Age.d, set = run)
bchron_ages <- function(run, depths) run$thetaPredict

bench("bacon_msb2k", peat, peat_depths, bacon("MSB2K"), bacon_ages)
bench("bacon_glendalough", lake, lake_depths, bacon("Glendalough", thick = 25, acc.mean = 10), bacon_ages)
bench("bchron_glendalough", cbind(lake, thickness = Glendalough$thickness), lake_depths,
  with(Glendalough, Bchronology(ages, ageSds, position, thickness, calCurves, predictPositions = lake_depths)), bchron_ages)
bench("bchron_msb2k", peat, peat_depths, with(peat, Bchronology(age, error, depth, predictPositions = peat_depths)), bchron_ages)
