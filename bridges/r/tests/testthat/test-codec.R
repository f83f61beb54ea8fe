round_trip <- function(x) .Call(C_unpack, .Call(C_pack, x))
bytes <- function(...) as.raw(c(...))

test_that("every form of MessagePack number is read", {
  expect_identical(.Call(C_unpack, bytes(0x94, 0x7f, 0xff, 0xcc, 0xff, 0xd0, 0x80)), c(127, -1, 255, -128))
  expect_identical(.Call(C_unpack, bytes(0x92, 0xd1, 0xff, 0x00, 0xca, 0x3f, 0xc0, 0, 0)), c(-256, 1.5))
  expect_identical(.Call(C_unpack, bytes(0xcf, 0, 0, 0, 1, 0, 0, 0, 1)), 2^32 + 1)
})

test_that("values survive a round trip", {
  value <- list(
    a = c(1.5, NA, Inf), b = c(TRUE, NA), "\u00e9" = c("\u6df1", NA), none = NULL, mixed = list(1, "a"),
    long = c(1:99 / 7, NA), cube = array(as.double(1:24), 2:4), flat = matrix(0, 0, 3), raw = bytes(0, 255)
  )
  expect_identical(round_trip(value), value)
  expect_identical(round_trip(c(1:20, NA)), c(1:20, NA_real_))
  expect_identical(round_trip(iconv("\u00e9", "UTF-8", "latin1")), "\u00e9")
})

test_that("a matrix is packed row by row", {
  packed <- .Call(C_pack, rbind(c(1, 2, 3), c(4, 5, 6)))
  expect_identical(readBin(utils::tail(packed, 48), "double", 6), c(1, 2, 3, 4, 5, 6))
})

test_that("a message that is cut short is refused", {
  packed <- .Call(C_pack, list(a = list(1, "text"), b = diag(2)))
  for (n in seq_along(packed) - 1) expect_error(.Call(C_unpack, packed[seq_len(n)]), "not valid MessagePack")
})

packed_array <- function(dtype, shape, data) {
  head <- .Call(C_pack, list(dtype = dtype, shape = as.list(shape), data = NULL))
  c(utils::head(head, -1), bytes(0xc4, length(data)), data)
}

test_that("counts and shapes that the bytes do not bear out are refused", {
  refused <- list(
    nested = c(rep(bytes(0xdf, 0, 8, 0, 0, 0xa0), 200), raw(2^20)),
    deep = c(rep(bytes(0x91), 1e5), bytes(0)),
    trailing = bytes(1, 2),
    fraction = packed_array("int32", 1.5, raw(4)),
    negative = packed_array("int32", c(-1, -1), raw(4)),
    too_long = packed_array("int32", c(2^32, 0), raw()),
    too_empty = packed_array("int32", c(2^30, 2^30, 0), raw()),
    axes = packed_array("int32", rep(1, 33), raw(4))
  )
  for (name in names(refused)) expect_error(.Call(C_unpack, refused[[name]]), "not valid MessagePack", label = name)
  expect_identical(.Call(C_unpack, packed_array("bool", 2, bytes(0, 7))), c(FALSE, TRUE))
})

test_that("a ragged matrix or table is refused, not filled up", {
  expect_error(decode(list(c(1, 2), 3), "array", FALSE), "differ in length")
  expect_error(decode(list(a = c(1, 2), b = 3), list(table = list()), FALSE), "differ in length")
})

test_that("random values survive a round trip", {
  numbers <- function(n) sample(c(stats::rnorm(n) * 10^sample(-300:300, n, TRUE), NA, Inf, -Inf, 0, 2^53), n, TRUE)
  texts <- function(n) vapply(seq_len(n), function(i) intToUtf8(sample(c(1:255, 0x6df1, 0x1f41a), i %% 40)), "")
  any_value <- function(depth) {
    n <- sample(c(2:20, 300), 1)
    sides <- sample(0:4, sample(2:5, 1), TRUE)
    entries <- function() lapply(seq_len(n %% 4), function(i) any_value(depth + 1))
    switch(sample(if (depth < 4) 9 else 6, 1),
      stats::rnorm(1),
      c(1, numbers(n)),
      c(texts(n), NA),
      sample(c(TRUE, FALSE, NA), n, TRUE),
      as.raw(sample(0:255, n, TRUE)),
      array(numbers(prod(sides)), sides),
      c(list(list()), entries()),
      c(list(none = NULL), stats::setNames(entries(), texts(n %% 4))),
      NULL
    )
  }
  values <- withr::with_seed(1, replicate(300, any_value(0), simplify = FALSE))
  expect_identical(lapply(values, round_trip), values)
})
