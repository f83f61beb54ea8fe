# Draws the hub's SVG with base graphics, so that lines and text stay vectors on any device. It knows only the elements
# that the hub writes. A `look` holds their inherited attributes, the `origin` and the `clip` box, in the SVG's pixels.

#' Draw a figure of the hub
#'
#' Any result of a plot operation, such as `platform_plot_wheeler_diagram`, is drawn on the current device. It keeps its
#' proportions, and takes one place of a layout such as `par(mfrow = c(1, 2))`.
#' @param x A figure.
#' @param ... Ignored. Give `width`, `height` and `title` to the function that makes the figure.
#' @return `x`, invisibly.
#' @examples
#' plot(adm_plot(tp_to_adm(t = 1:4, h = c(1, 2, 2, 3), T_unit = "Myr", L_unit = "m")))
#' @export
plot.stratahub_figure <- function(x, ...) {
  tags <- svg_tags(x[["svg"]])
  size <- as.numeric(c(tags[[1]]$width, tags[[1]]$height))
  before <- graphics::par(mar = rep(0, 4), xpd = FALSE)
  on.exit(graphics::par(before))
  graphics::plot.new()
  graphics::plot.window(c(0, size[1]), c(size[2], 0), xaxs = "i", yaxs = "i", asp = 1)
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush(), add = TRUE)
  inches <- graphics::par("pin")[1] / diff(graphics::par("usr")[1:2])
  draw_tags(tags, list(origin = c(0, 0), angle = 0, clip = c(0, size[1], 0, size[2]), inches = inches))
  invisible(x)
}

matches_in <- function(text, pattern) {
  regmatches(text, gregexpr(pattern, text, perl = TRUE, useBytes = TRUE))
}

numbers_in <- function(text) {
  as.numeric(matches_in(text, "-?[0-9.]+(e[-+]?[0-9]+)?")[[1]])
}

# Each tag as a list of its attributes, its `tag` name, whether it `opens` an element, and the `words` after it.
svg_tags <- function(svg) {
  lapply(strsplit(svg, "<", fixed = TRUE)[[1]][-1], function(piece) {
    sides <- strsplit(piece, ">", fixed = TRUE)[[1]]
    parts <- strsplit(sides[1], "\"", fixed = TRUE)[[1]]
    values <- 2 * seq_len(length(parts) %/% 2)
    attributes <- stats::setNames(as.list(parts[values]), sub(".* (.*)=", "\\1", parts[values - 1]))
    c(attributes, list(tag = sub(" .*", "", parts[1]), opens = !grepl("^/|/$", parts[length(parts)]), words = sides[2]))
  })
}

draw_tags <- function(tags, look) {
  looks <- list(look)
  for (tag in tags) {
    if (startsWith(tag$tag, "/")) {
      looks <- looks[-1]
      next
    }
    look <- look_within(looks[[1]], tag)
    if (identical(looks[[1]]$tag, "clipPath")) {
      last_clip <- box_of(look)
    } else {
      # The hub defines each clip just before it uses it.
      if (!is.null(tag[["clip-path"]])) look$clip <- last_clip
      do.call(graphics::clip, as.list(look$clip))
      draw_element(look)
    }
    if (tag$opens) looks <- c(list(look), looks)
  }
}

look_within <- function(look, tag) {
  look[c("x", "y")] <- list("0", "0")
  look[names(tag)] <- tag
  if (is.null(tag[["transform"]])) return(look)
  move <- numbers_in(tag[["transform"]])
  look$origin <- look$origin + move[1:2]
  if (length(move) > 2) look$angle <- -move[3]
  look
}

# Left, right, top and bottom.
box_of <- function(look) {
  corner <- look$origin + as.numeric(look[c("x", "y")])
  rep(corner, each = 2) + c(0, as.numeric(look$width), 0, as.numeric(look$height))
}

svg_colour <- function(look, name) {
  colour <- look[[name]]
  if (is.null(colour) || colour == "none") return(NA)
  if (startsWith(colour, "rgb")) colour <- grDevices::rgb(t(numbers_in(colour)[1:3]), maxColorValue = 255)
  colour <- sub("^#(.)(.)(.)$", "#\\1\\1\\2\\2\\3\\3", colour)
  if (is.null(look[["opacity"]])) colour else grDevices::adjustcolor(colour, as.numeric(look[["opacity"]]))
}

draw_element <- function(look) {
  box <- box_of(look)
  switch(look$tag,
    rect = graphics::rect(box[1], box[4], box[2], box[3], col = svg_colour(look, "fill"), border = NA),
    image = graphics::rasterImage(png_pixels(look$href), box[1], box[4], box[2], box[3], interpolate = FALSE),
    text = draw_text(look, box[1], box[3]),
    path = if (nzchar(look[["d"]])) draw_path(look),
    svg = , title = , g = , clipPath = NULL,
    abort("input", "x: holds the element <", look$tag, ">, which this package cannot draw. Write it with `out`.")
  )
}

draw_text <- function(look, x, y) {
  if (is.na(look$words)) return()
  words <- look$words
  for (code in c(34, 60, 62, 38)) words <- gsub(paste0("&#", code, ";"), intToUtf8(code), words, fixed = TRUE)
  words <- gsub("\u2212", "-", words, fixed = TRUE)
  # These devices know Latin letters only.
  if (names(grDevices::dev.cur()) %in% c("pdf", "postscript")) {
    words <- iconv(gsub("\u2026", "...", gsub("\u03c6", "phi", words)), "UTF-8", "latin1", "?")
  }
  points <- 72 * look$inches * as.numeric(look[["font-size"]])
  graphics::text(
    x, y, words, adj = c(match(c(look[["text-anchor"]], "start")[1], c("start", "middle", "end")) / 2 - 0.5, 0),
    srt = look$angle, cex = points / (graphics::par("ps") * graphics::par("cex")), col = svg_colour(look, "fill"),
    font = 1 + identical(look[["font-weight"]], "bold")
  )
}

# The corners of a path of straight lines, with NA between its parts.
path_points <- function(d) {
  steps <- strsplit(gsub("([MLHVZlhv])", ";\\1", d, perl = TRUE), ";", fixed = TRUE)[[1]][-1]
  command <- substr(steps, 1, 1)
  first <- as.numeric(sub(" .*", "", substring(steps, 2)))
  last <- as.numeric(sub(".* ", "", substring(steps, 2)))
  starts <- command == "M"
  along <- function(value, sets, adds) {
    moved <- cumsum(ifelse(command %in% adds, value, 0))
    set <- cummax(seq_along(value) * (command %in% sets))
    ifelse(command == "Z", value[cummax(seq_along(value) * starts)], value[set] + moved - moved[set])
  }
  with_gaps <- function(value) rbind(NA, value)[rbind(starts, TRUE)][-1]
  list(
    x = with_gaps(along(first, c("M", "L", "H"), c("l", "h"))),
    y = with_gaps(along(last, c("M", "L", "V"), c("l", "v")))
  )
}

draw_path <- function(look) {
  at <- path_points(look[["d"]])
  x <- at$x + look$origin[1]
  y <- at$y + look$origin[2]
  fill <- svg_colour(look, "fill")
  stroke <- svg_colour(look, "stroke")
  width <- as.numeric(c(look[["stroke-width"]], 1)[1])
  if (!is.na(fill)) fill_path(x, y, fill, if (identical(look[["fill-rule"]], "evenodd")) "evenodd" else "winding")
  if (is.na(stroke) || width == 0) return()
  # The hub writes dots as round lines without length, which some devices leave out.
  if (identical(look[["stroke-linecap"]], "round")) {
    dots <- seq(1, length(x), by = 3)
    radii <- rep(width / 2, length(dots))
    return(graphics::symbols(x[dots], y[dots], circles = radii, inches = FALSE, add = TRUE, fg = NA, bg = stroke))
  }
  dashes <- look[["stroke-dasharray"]]
  if (!is.null(dashes)) dashes <- paste(as.hexmode(pmin(15, pmax(1, round(numbers_in(dashes) / width)))), collapse = "")
  graphics::lines(x, y, col = stroke, lwd = 96 * look$inches * width, lty = c(dashes, "solid")[1], lend = "butt")
}

# A part without area would stop `polypath`.
fill_path <- function(x, y, colour, rule) {
  part <- cumsum(is.na(c(NA, x)))
  kept <- which(tabulate(part)[part] > 3)[-1] - 1
  if (length(kept)) graphics::polypath(x[kept], y[kept], col = colour, border = NA, rule = rule)
}

base64_bytes <- function(text) {
  digits <- match(utf8ToInt(text), utf8ToInt(paste(c(LETTERS, letters, 0:9, "+", "/"), collapse = "")), 1) - 1
  triples <- colSums(matrix(digits, 4) * 64^(3:0))
  as.raw(rbind(triples %/% 65536, triples %/% 256 %% 256, triples %% 256))
}

# The hub's pictures are 8-bit RGBA in one chunk, without filters.
png_pixels <- function(href) {
  bytes <- base64_bytes(substring(href, nchar("data:image/png;base64,") + 1, nchar(href)))
  number_at <- function(start) readBin(bytes[start + 0:3], "integer", endian = "big")
  size <- c(number_at(17), number_at(21))
  rows <- matrix(memDecompress(bytes[41 + seq_len(number_at(34))], "gzip"), ncol = size[2])
  if (any(rows[1, ] != 0)) abort("input", "x: holds a picture that this package cannot draw. Write it with `out`.")
  pixels <- readBin(c(rows[-1, ]), "integer", prod(size), endian = "little")
  structure(pixels, dim = rev(size), class = "nativeRaster", channels = 4L)
}
