# One WebSocket to a hub: a `link` of src/link.c where that can be had, and otherwise a `socket` of nanonext.
open_channel <- function(url, certificate = NULL) {
  channel <- list2env(list(name = sub("/?[?].*", "", url), last_id = 0))
  local <- "^ws://127[.]0[.]0[.]1:([0-9]{1,5})(/[!-~]*)$"
  port <- if (grepl(local, url, perl = TRUE)) as.integer(sub(local, "\\1", url, perl = TRUE))
  link <- if (isTRUE(port < 65536)) {
    .Call(C_link_open, port, sub(local, "\\2", url, perl = TRUE), min(patience_seconds(), 10))
  }
  if (isFALSE(link)) abort("hub", "Could not connect to the hub at ", channel$name, ": it does not answer.")
  if (is.null(link)) dial(channel, url, certificate) else channel$link <- link
  channel
}

# A "pair" socket adds nothing to a message; nanonext's plain stream would refuse every message above 1 MiB.
dial <- function(channel, url, certificate) {
  tls <- if (!is.null(certificate)) nanonext::tls_config(client = certificate, auth = TRUE)
  list2env(list(socket = nanonext::socket("pair"), arrived = nanonext::cv(), hung_up = nanonext::cv()), channel)
  nanonext::pipe_notify(channel$socket, channel$hung_up, remove = TRUE)
  # A socket that is still open as R ends would signal `hung_up` after that is freed.
  reg.finalizer(channel, close_channel, onexit = TRUE)
  status <- nanonext::dial(channel$socket, url, tls = tls, autostart = FALSE, fail = "none")
  if (status == 0) {
    dialer <- channel$socket$dialer[[1]]
    nanonext::opt(dialer, "ws:rxframe-max") <- 0
    nanonext::opt(dialer, "ws:txframe-max") <- 2^22
    status <- suppressWarnings(stats::start(dialer, async = FALSE))
  }
  if (status != 0) {
    close_channel(channel)
    abort("hub", "Could not connect to the hub at ", channel$name, ": ", explain_refusal(status))
  }
}

explain_refusal <- function(status) {
  switch(as.character(status),
    "16" = "it refused the token. Use the whole URL that `stratahub serve` prints.",
    "26" = ,
    "27" = "its certificate is not trusted, or is for another name. See `certificate` in ?connect.",
    paste0(sub(".*[|] ", "", nanonext::nng_error(status)), ".")
  )
}

is_open <- function(channel) {
  if (!is.null(channel$link)) return(.Call(C_link_is_open, channel$link))
  !is.null(channel$socket) && nanonext::cv_value(channel$hung_up) == 0
}

close_channel <- function(channel) {
  if (!is.null(channel$socket)) close(channel$socket)
  if (!is.null(channel$link)) .Call(C_link_close, channel$link)
  channel$socket <- channel$link <- NULL
}

lose_channel <- function(channel, why) {
  close_channel(channel)
  abort("hub", "Lost the hub at ", channel$name, ": ", why, ".")
}

patience_seconds <- function() {
  getOption("stratahub.timeout", 60)
}

largest_request <- 2^30

# Whether the socket took the message within `seconds`. A link only names the vectors that the hub has, unless it is
# told `in_full`.
send_message <- function(channel, message, seconds, in_full = FALSE) {
  if (is.null(channel$link)) {
    bytes <- .Call(C_pack, c(list(jsonrpc = "2.0"), message))
    sent <- if (length(bytes) > largest_request) {
      NA
    } else {
      nanonext::send(channel$socket, bytes, mode = "raw", block = ceiling(1000 * seconds)) == 0
    }
  } else {
    sent <- .Call(C_link_send, channel$link, message, in_full, seconds)
  }
  if (is.na(sent)) abort("input", "The request is larger than the hub takes. Send less at once, or name a file.")
  sent
}

step_seconds <- 0.1

# The next message's bytes; NULL after a step of silence; or FALSE if the hub has hung up. `incoming` is the read in
# flight, which outlives an interrupted call.
await_socket <- function(channel) {
  if (is.null(channel$incoming)) {
    channel$incoming <- nanonext::recv_aio(channel$socket, mode = "raw", cv = channel$arrived)
  }
  while (nanonext::unresolved(channel$incoming)) {
    if (!nanonext::until_(channel$arrived, 1000 * step_seconds)) return(if (!is_open(channel)) FALSE)
  }
  bytes <- channel$incoming$data
  channel$incoming <- NULL
  bytes
}

# A hub that is busy still answers a ping, if only by refusing it, so silence is counted in steps of waiting: they
# stand still while the machine sleeps.
receive_bytes <- function(channel) {
  steps <- 0
  repeat {
    bytes <- if (is.null(channel$link)) await_socket(channel) else .Call(C_link_receive, channel$link, step_seconds)
    if (is.logical(bytes)) lose_channel(channel, "it closed the connection")
    if (!is.null(bytes)) return(bytes)
    steps <- steps + 1
    steps_to_ping <- ceiling(patience_seconds() / 4 / step_seconds)
    if (steps >= 4 * steps_to_ping) lose_channel(channel, "it no longer answers")
    if (steps %% steps_to_ping == 0) send_message(channel, list(id = "ping", method = "$/ping"), step_seconds)
  }
}

is_text <- function(x) {
  is.character(x) && length(x) == 1 && !is.na(x)
}

# A notification, a result or an error.
is_message <- function(message) {
  if (!is.list(message)) return(FALSE)
  if (!is.null(message[["method"]])) return(is_text(message[["method"]]) && is.list(message[["params"]]))
  error <- message[["error"]]
  if (is.null(error)) return(!is.null(message[["result"]]) || "result" %in% names(message))
  is.list(error) && length(error[["code"]]) == 1 && is_text(error[["message"]])
}

read_message <- function(channel, bytes) {
  force(bytes)
  message <- if (is.raw(bytes)) {
    withCallingHandlers(.Call(C_unpack, bytes), error = function(error) lose_channel(channel, conditionMessage(error)))
  }
  if (!is_message(message)) lose_channel(channel, "it does not speak stratahub's protocol")
  message
}

cancel_request <- function(channel, id) {
  if (is_open(channel)) send_message(channel, list(method = "$/cancel", params = list(id = id)), 5)
}

not_kept_code <- -32001

# Sends a request and waits for its reply, which gains the job's `warnings`. If the wait is cut short, the job is
# cancelled, and what the hub still says of it is skipped by the next request.
exchange <- function(channel, request, on_progress, is_sent = FALSE, in_full = FALSE) {
  if (!is_sent) channel$last_id <- channel$last_id + 1
  id <- channel$last_id
  answered <- FALSE
  on.exit(if (!answered) cancel_request(channel, id))
  if (!is_sent && !send_message(channel, c(list(id = id), request), patience_seconds(), in_full)) {
    lose_channel(channel, "it takes no more messages")
  }
  warnings <- NULL
  repeat {
    message <- read_message(channel, receive_bytes(channel))
    if (is.null(message$method)) {
      answered <- is.null(message$id) || identical(message$id, id)
      if (!answered) next
      if (!is.null(message$error) && !in_full && identical(message$error$code, not_kept_code)) {
        return(exchange(channel, request, on_progress, in_full = TRUE))
      }
      message$warnings <- warnings
      return(message)
    } else if (identical(message$params$id, id)) {
      if (message$method == "$/warning") warnings <- c(warnings, message$params$message)
      if (message$method == "$/progress") on_progress(message$params$done, message$params$total)
    }
  }
}
