# A bar on standard error that appears once a job has reported for `getOption("stratahub.progress_delay")` seconds.
progress_bar <- function(label) {
  shown <- getOption("stratahub.progress", interactive() || isatty(stderr()))
  due <- proc.time()[["elapsed"]] + getOption("stratahub.progress_delay", 1)
  drawn <- ""
  update <- function(done, total) {
    if (!shown || !isTRUE(total > 0) || proc.time()[["elapsed"]] < due) return(invisible())
    share <- min(done / total, 1)
    drawn <<- sprintf("%s [%-30s] %3.0f%%", label, strrep("=", 30 * share), 100 * share)
    cat("\r", drawn, sep = "", file = stderr())
  }
  clear <- function() {
    if (nzchar(drawn)) cat("\r", strrep(" ", nchar(drawn, "width")), "\r", sep = "", file = stderr())
    drawn <<- ""
  }
  list(update = update, clear = clear)
}
