# Writes src/chronology/data/*.ts from the installed rintcal. Run it from the root of the repository.
curves <- c(
  intcal20 = "IntCal20", marine20 = "Marine20", shcal20 = "SHCal20",
  nh1 = "NH1", nh2 = "NH2", nh3 = "NH3", `sh1-2` = "SH1-2", sh3 = "SH3"
)
for (file in names(curves)) {
  knots <- rintcal::ccurve(curves[[file]], postbomb = !endsWith(file, "20"))
  writeLines(c(
    sprintf("/*! %s, from rintcal %s by Maarten Blaauw. GPL-2.0-or-later: see docs/credits.md. */", curves[[file]], packageVersion("rintcal")),
    "// Written by scripts/export-curves.R. A line holds cal BP, the radiocarbon age and its error.",
    "export const knots: string = `\\",
    paste0(paste(knots[[1]], knots[[2]], knots[[3]], collapse = "\n"), "`;")
  ), file.path("src/chronology/data", paste0(file, ".ts")))
}
