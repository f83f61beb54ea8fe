draw <- function() adm_plot(list(kind = "adm", t = 0:3, h = c(0, 1, 1, 2), t_unit = "Myr"))

test_that("a figure prints as one line, and offers Jupyter its SVG", {
  figure <- draw()
  expect_output(print(figure), "^<figure: give `out`[^\n]*>$")
  expect_match(repr_svg_figure(figure), "^<svg.*>Time \\[Myr\\]<")
  expect_gt(length(getHook(packageEvent("repr", "onLoad"))), 0)
})

test_that("knitr shows a figure as its picture", {
  skip_if_not_installed("knitr")
  withr::local_dir(withr::local_tempdir())
  figure <- draw()
  knit <- function() knitr::knit(text = c("```{r}", "figure", "```"), quiet = TRUE, envir = environment())
  knitr::opts_knit$set(rmarkdown.pandoc.to = "html")
  withr::defer(knitr::opts_knit$restore())
  expect_match(knit(), figure$svg, fixed = TRUE)
  knitr::opts_knit$set(rmarkdown.pandoc.to = "docx")
  file <- sub(".*!\\[\\]\\((.*)\\).*", "\\1", knit())
  expect_identical(readChar(file, 1e6), figure$svg)
})
