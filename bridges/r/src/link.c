/* A WebSocket to a hub on this machine (RFC 6455), used on R's own thread. nanonext hands each message between three threads. */
#include "codec.h"
#include "native.h"

#ifdef _WIN32

SEXP link_open(SEXP port, SEXP target, SEXP seconds) { return R_NilValue; }
SEXP link_close(SEXP handle) { return R_NilValue; }
SEXP link_is_open(SEXP handle) { return ScalarLogical(0); }
SEXP link_send(SEXP handle, SEXP message, SEXP in_full, SEXP seconds) { return ScalarLogical(0); }
SEXP link_receive(SEXP handle, SEXP seconds) { return ScalarLogical(0); }
SEXP link_ask(SEXP handle, SEXP request, SEXP seconds) { return R_NilValue; }

#else

#include <errno.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#ifndef MSG_NOSIGNAL
#define MSG_NOSIGNAL 0
#endif

#define USUAL_ROOM (1 << 19)
#define LONGEST_HEAD 14
/* A hub would ask for a larger request again, with its arrays in full. */
#define LARGEST_SMALL (1 << 18)
#define LARGEST_REQUEST (1 << 30)
/* The hub's largest reply has 4 GiB. */
#define LARGEST_REPLY ((uint64_t)1 << 32)
#define AT_ONCE_SECONDS 0.02
#define BINARY 0x82

typedef struct {
  int socket;
  int has_ended;
  pid_t owner;
  uint8_t *arrived;
  size_t count, room;
  Known known;
} Link;

static Link *link_of(SEXP handle) { return TYPEOF(handle) == EXTPTRSXP ? R_ExternalPtrAddr(handle) : NULL; }

static void finalize(SEXP handle) {
  Link *link = link_of(handle);
  if (!link) return;
  if (link->socket >= 0) close(link->socket);
  forget_arrays(&link->known);
  free(link->arrived);
  free(link);
  R_ClearExternalPtr(handle);
}

static void set_room(Link *link, size_t room) {
  uint8_t *moved = realloc(link->arrived, room);
  if (!moved) error("there is no memory for the hub's reply of %.0f MB", room / 1e6);
  link->arrived = moved;
  link->room = room;
}

static void drop_arrived(Link *link, size_t count) {
  link->count -= count;
  memmove(link->arrived, link->arrived + count, link->count);
  if (link->room > USUAL_ROOM && link->count < USUAL_ROOM) set_room(link, USUAL_ROOM);
}

/* Takes what has arrived, without waiting. */
static void take_in(Link *link) {
  if (link->count == link->room) set_room(link, link->room ? 2 * link->room : USUAL_ROOM);
  size_t room = link->room - link->count;
  ssize_t count = recv(link->socket, link->arrived + link->count, room < INT_MAX ? room : INT_MAX, 0);
  if (count > 0) link->count += count;
  else if (count == 0 || (errno != EAGAIN && errno != EWOULDBLOCK && errno != EINTR)) link->has_ended = 1;
}

/* The events that came within the time: 0 for none, and -1 if a signal came first. */
static int await(Link *link, short events, double seconds) {
  struct pollfd watched = {link->socket, events, 0};
  int ready = poll(&watched, 1, seconds < INT_MAX / 1000 ? (int)(1000 * seconds) : -1);
  return ready > 0 ? watched.revents : ready;
}

/* A hub stops reading from a client that is behind, so this reads while it waits. */
static int send_all(Link *link, const char *bytes, size_t count, double seconds) {
  while (count > 0 && !link->has_ended) {
    ssize_t sent = send(link->socket, bytes, count, MSG_NOSIGNAL);
    if (sent >= 0) {
      bytes += sent;
      count -= sent;
      continue;
    }
    int events = errno == EAGAIN || errno == EWOULDBLOCK || errno == EINTR ? await(link, POLLIN | POLLOUT, seconds) : 0;
    if (events == 0) link->has_ended = 1;
    else if (events > 0 && events & POLLIN) take_in(link);
  }
  return count == 0;
}

/* The length of the reply to the handshake, 0 if the server hung up, or -1 if it is silent. */
static int read_greeting(Link *link, double seconds) {
  for (size_t at = 0; !link->has_ended && at < 4096;) {
    int events = await(link, POLLIN, seconds);
    if (events == 0) return -1;
    take_in(link);
    for (; at + 4 <= link->count; at++) {
      if (!memcmp(link->arrived + at, "\r\n\r\n", 4)) return at + 4;
    }
  }
  return 0;
}

/* The link; FALSE if the server is silent; or NULL unless it is a hub that takes the token and keeps arrays. */
SEXP link_open(SEXP port, SEXP target, SEXP seconds) {
  Link *link = calloc(1, sizeof(Link));
  if (!link) return R_NilValue;
  link->owner = getpid();
  link->socket = socket(AF_INET, SOCK_STREAM, 0);
  SEXP handle = PROTECT(R_MakeExternalPtr(link, R_NilValue, R_NilValue));
  R_RegisterCFinalizer(handle, finalize);
  int on = 1, length = 0;
  fcntl(link->socket, F_SETFD, FD_CLOEXEC);
  setsockopt(link->socket, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
#ifdef SO_NOSIGPIPE
  setsockopt(link->socket, SOL_SOCKET, SO_NOSIGPIPE, &on, sizeof on);
#endif
  struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = htons(asInteger(port))};
  address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  char request[2048];
  int size = snprintf(request, sizeof request,
                      "GET %s HTTP/1.1\r\nHost: 127.0.0.1:%d\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
                      "Sec-WebSocket-Key: c3RyYXRhaHViIGZyb20gUg==\r\nSec-WebSocket-Version: 13\r\n\r\n",
                      CHAR(asChar(target)), asInteger(port));
  if (size < (int)sizeof request && !connect(link->socket, (struct sockaddr *)&address, sizeof address) &&
      !fcntl(link->socket, F_SETFL, O_NONBLOCK) && send_all(link, request, size, asReal(seconds))) {
    length = read_greeting(link, asReal(seconds));
  }
  const char *greeting = (const char *)link->arrived;
  if (length > 0) link->arrived[length - 1] = 0;
  int is_hub = length > 0 && !strncmp(greeting, "HTTP/1.1 101", 12) && strstr(greeting, "\nStratahub-Keeps: arrays");
  if (is_hub) drop_arrived(link, length);
  else finalize(handle);
  UNPROTECT(1);
  return is_hub ? handle : length < 0 ? ScalarLogical(0) : R_NilValue;
}

SEXP link_close(SEXP handle) {
  finalize(handle);
  return R_NilValue;
}

SEXP link_is_open(SEXP handle) {
  Link *link = link_of(handle);
  if (link && !link->has_ended) take_in(link);
  return ScalarLogical(link && !link->has_ended && (link->count == 0 || link->arrived[0] == BINARY));
}

/*
 * Whether the message has gone, or NA if it is too large. It goes `in_full` once the hub has asked for that.
 * The mask is 0: it guards proxies against web pages, and here is neither.
 */
SEXP link_send(SEXP handle, SEXP message, SEXP in_full, SEXP seconds) {
  Link *link = link_of(handle);
  if (!link) return ScalarLogical(0);
  if (asLogical(in_full)) forget_arrays(&link->known);
  Plan plan = {.known = asLogical(in_full) ? NULL : &link->known};
  size_t size = pack_request(NULL, message, &plan);
  if (plan.known && size > LARGEST_SMALL) {
    plan.known = NULL;
    size = pack_request(NULL, message, &plan);
  }
  if (size > LARGEST_REQUEST) return ScalarLogical(NA_LOGICAL);
  static char usual[LONGEST_HEAD + LARGEST_SMALL];
  char *frame = LONGEST_HEAD + size <= sizeof usual ? usual : R_alloc(LONGEST_HEAD + size, 1);
  int width = size < 126 ? 0 : size < 65536 ? 2 : 8;
  frame[0] = (char)BINARY;
  frame[1] = (char)(0x80 | (width == 0 ? size : width == 2 ? 126 : 127));
  for (int i = 0; i < width; i++) frame[1 + width - i] = (char)((uint64_t)size >> (8 * i));
  memset(frame + 2 + width, 0, 4);
  pack_request(frame + 6 + width, message, &plan);
  return ScalarLogical(send_all(link, frame, 6 + width + size, asReal(seconds)));
}

typedef enum { WHOLE, AWAITED, ENDED } State;

/* Waits for the next message, until `seconds` of silence or a signal. It then lies `head` bytes into what has arrived. */
static State await_message(Link *link, double seconds, size_t *head, uint64_t *size) {
  for (;; take_in(link)) {
    const uint8_t *frame = link->arrived;
    /* A hub sends its messages whole, and no other frame than the one that closes the connection. */
    if (link->count >= 2 && (frame[0] != BINARY || frame[1] > 127)) return ENDED;
    *head = link->count < 2 || frame[1] < 126 ? 2 : frame[1] == 126 ? 4 : 10;
    if (link->count >= *head) {
      *size = *head == 2 ? frame[1] : 0;
      for (size_t i = 2; i < *head; i++) *size = *size << 8 | frame[i];
      if (*size > LARGEST_REPLY) return ENDED;
      if (link->count - *head >= *size) return WHOLE;
      if (link->room < *head + *size) set_room(link, *head + *size);
    }
    if (link->has_ended) return ENDED;
    if (await(link, POLLIN, seconds) <= 0) return AWAITED;
  }
}

/* The next message's bytes; NULL if it is not whole after `seconds` of silence; or FALSE if no more will come. */
SEXP link_receive(SEXP handle, SEXP seconds) {
  Link *link = link_of(handle);
  size_t head;
  uint64_t size;
  State state = link ? await_message(link, asReal(seconds), &head, &size) : ENDED;
  if (state == AWAITED) R_CheckUserInterrupt();
  if (state != WHOLE) return state == ENDED ? ScalarLogical(0) : R_NilValue;
  SEXP bytes = PROTECT(allocVector(RAWSXP, size));
  if (size) memcpy(RAW(bytes), link->arrived + head, size);
  drop_arrived(link, head + size);
  UNPROTECT(1);
  return bytes;
}

/*
 * The usual call in one step: sends a request whose first member is its id, and gives the reply if that is a result
 * that comes first and at once. Otherwise TRUE, and `link_receive` goes on from there; or NULL if it could not be sent.
 */
SEXP link_ask(SEXP handle, SEXP request, SEXP seconds) {
  Link *link = link_of(handle);
  if (!link || link->owner != getpid() || !asLogical(link_is_open(handle)) || link->count > 0) return R_NilValue;
  if (asLogical(link_send(handle, request, ScalarLogical(0), seconds)) != TRUE) return R_NilValue;
  size_t head;
  uint64_t size;
  if (await_message(link, AT_ONCE_SECONDS, &head, &size) != WHOLE || size > LARGEST_SMALL) return ScalarLogical(1);
  /* A damaged reply raises an error here, which must leave the link ended. */
  int had_ended = link->has_ended;
  link->has_ended = 1;
  SEXP reply = PROTECT(unpack_bytes(link->arrived + head, size)), names = getAttrib(reply, R_NamesSymbol);
  link->has_ended = had_ended;
  int is_result = TYPEOF(reply) == VECSXP && length(names) == 3 && !strcmp(CHAR(STRING_ELT(names, 2)), "result") &&
                  isReal(VECTOR_ELT(reply, 1)) && asReal(VECTOR_ELT(reply, 1)) == asReal(VECTOR_ELT(request, 0));
  if (is_result) drop_arrived(link, head + size);
  UNPROTECT(1);
  return is_result ? reply : ScalarLogical(1);
}

#endif
