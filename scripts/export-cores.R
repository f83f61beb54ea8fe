# Writes the example cores of rbacon and Bchron into the folder of outside data that the conformance cases read.
folder <- file.path(commandArgs(trailingOnly = TRUE)[1], "chronology")
dir.create(folder, recursive = TRUE, showWarnings = FALSE)
msb2k <- read.csv(system.file("extdata/Cores/MSB2K/MSB2K.csv", package = "rbacon", mustWork = TRUE))
data("Glendalough", package = "Bchron")
glendalough <- with(Glendalough, data.frame(age = ages, error = ageSds, depth = position, cc = as.integer(calCurves != "normal")))
cores <- list(msb2k = msb2k[c("age", "error", "depth")], glendalough = glendalough)
jsonlite::write_json(cores, file.path(folder, "cores.json"), dataframe = "columns", digits = NA)
