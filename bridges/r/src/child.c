/* Starts and ends a private hub. Loading processx and starting one with it takes about as long as the hub's own start. */
#define _GNU_SOURCE
#include "native.h"

#ifdef _WIN32

SEXP child_start(SEXP command, SEXP unset, SEXP log) { return R_NilValue; }
SEXP child_read(SEXP child, SEXP seconds) { return R_NilValue; }
SEXP child_is_alive(SEXP child) { return R_NilValue; }
SEXP child_stop(SEXP child, SEXP seconds) { return R_NilValue; }

#else

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* A child is an integer vector of these. */
enum { PID, INPUT, OUTPUT };

static char **strings_of(SEXP texts) {
  char **strings = (char **)S_alloc(LENGTH(texts) + 1, sizeof(char *));
  for (int i = 0; i < LENGTH(texts); i++) strings[i] = (char *)translateChar(STRING_ELT(texts, i));
  return strings;
}

/* The environment of this process, without the variables that are `unset`. */
static char **environment_without(SEXP unset) {
  int count = 0, kept = 0;
  while (environ[count]) count++;
  char **variables = (char **)S_alloc(count + 1, sizeof(char *));
  for (int i = 0; i < count; i++) {
    int is_unset = 0;
    for (int k = 0; k < LENGTH(unset); k++) {
      size_t length = LENGTH(STRING_ELT(unset, k));
      is_unset |= !strncmp(environ[i], CHAR(STRING_ELT(unset, k)), length) && environ[i][length] == '=';
    }
    if (!is_unset) variables[kept++] = environ[i];
  }
  return variables;
}

/* The hub must not hold R's own pipes and files open. */
static void close_inherited(long most) {
#ifdef SYS_close_range
  if (!syscall(SYS_close_range, 3, ~0U, 0)) return;
#endif
  for (int file = 3; file < most && file < 4096; file++) close(file);
}

static void report(const char *text) {
  if (write(2, text, strlen(text)) < 0) return;
}

/* It has a session of its own, so that Ctrl-C cancels a job and spares the hub. Its errors go to the file `log`. */
SEXP child_start(SEXP command, SEXP unset, SEXP log) {
  char **arguments = strings_of(command), **variables = environment_without(unset);
  const char *log_path = translateChar(asChar(log));
  SEXP child = PROTECT(allocVector(INTSXP, 3));
  long most_files = sysconf(_SC_OPEN_MAX);
  int input[2] = {-1, -1}, output[2] = {-1, -1};
  pid_t pid = pipe(input) || pipe(output) ? -1 : fork();
  if (pid == 0) {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setsid();
    dup2(input[0], 0);
    dup2(output[1], 1);
    dup2(open(log_path, O_WRONLY | O_CREAT | O_TRUNC, 0600), 2);
    close_inherited(most_files);
    if (!chdir("/")) execve(arguments[0], arguments, variables);
    report(errno == EACCES ? "it may not be run\n" : "it is not a program\n");
    kill(getpid(), SIGKILL);
  }
  int fault = errno;
  close(input[0]);
  close(output[1]);
  if (pid < 0) {
    close(input[1]);
    close(output[0]);
    error("%s", strerror(fault));
  }
  fcntl(input[1], F_SETFD, FD_CLOEXEC);
  fcntl(output[0], F_SETFD, FD_CLOEXEC);
  memcpy(INTEGER(child), (int[]){pid, input[1], output[0]}, 3 * sizeof(int));
  UNPROTECT(1);
  return child;
}

/* What it has printed within the time, which may be nothing; NULL once it has closed its output. */
SEXP child_read(SEXP child, SEXP seconds) {
  char text[4096] = {0};
  struct pollfd watched = {INTEGER(child)[OUTPUT], POLLIN, 0};
  if (poll(&watched, 1, (int)(1000 * asReal(seconds))) <= 0) R_CheckUserInterrupt();
  else if (read(watched.fd, text, sizeof text - 1) <= 0) return R_NilValue;
  return mkString(text);
}

/* It is not reaped here, so that its id stays its own until `child_stop`. */
SEXP child_is_alive(SEXP child) {
  siginfo_t ending = {0};
  return ScalarLogical(!waitid(P_PID, INTEGER(child)[PID], &ending, WEXITED | WNOHANG | WNOWAIT) && !ending.si_pid);
}

/* Closes its input, which ends a hub, and kills it if it is still there after `seconds`. Call this once. */
SEXP child_stop(SEXP child, SEXP seconds) {
  const int *ids = INTEGER(child);
  close(ids[INPUT]);
  pid_t ended;
  for (double left = asReal(seconds); !(ended = waitpid(ids[PID], NULL, WNOHANG)) && left > 0; left -= 0.005) usleep(5000);
  if (!ended) {
    kill(ids[PID], SIGKILL);
    while (waitpid(ids[PID], NULL, 0) < 0 && errno == EINTR) continue;
  }
  close(ids[OUTPUT]);
  return R_NilValue;
}

#endif
