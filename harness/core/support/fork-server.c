/*
 * Preloaded into clang or lld on Linux. They spend a third to a half of a small job on loading their shared libraries,
 * so this stops them just before main, and forks a fresh copy for each command.
 *
 * A request on stdin is the folder, the arguments and the environment, each list after its length, all ended by NULs.
 * Once ready, and after each command, it writes the mark and the wait status to both stdout and stderr.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

typedef int Main(int, char **, char **);
typedef int Start(Main *, int, char **, void *, void *, void *, void *);

static Main *tool_main;
static FILE *requests;

static char *read_text(void) {
  char *text = NULL;
  size_t size = 0;
  if (getdelim(&text, &size, '\0', requests) < 0) _exit(0);
  return text;
}

static char **read_list(int *length) {
  char *number = read_text();
  *length = atoi(number);
  free(number);
  char **list = calloc(*length + 1, sizeof *list);
  for (int index = 0; index < *length; index++) list[index] = read_text();
  return list;
}

static void free_list(char **list) {
  for (char **item = list; *item; item++) free(*item);
  free(list);
}

static int serve(int count, char **arguments, char **environment) {
  const char *mark = getenv("EHMATRIX_MARK");
  requests = fdopen(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3), "r");
  close(STDIN_FILENO);
  if (!requests || open("/dev/null", O_RDONLY) != STDIN_FILENO) _exit(1);

  for (int status = 0, variables;;) {
    dprintf(STDOUT_FILENO, "%s%05d", mark, status);
    dprintf(STDERR_FILENO, "%s%05d", mark, status);
    char *folder = read_text();
    arguments = read_list(&count);
    environment = read_list(&variables);
    if (chdir(folder) != 0) _exit(1);
    const pid_t child = fork();
    if (child == 0) return tool_main(count, arguments, environ = environment);
    if (child < 0 || waitpid(child, &status, 0) < 0) _exit(1);
    free(folder);
    free_list(arguments);
    free_list(environment);
  }
}

int __libc_start_main(Main *main, int count, char **arguments, void *init, void *fini, void *loader_fini, void *stack) {
  tool_main = main;
  Start *start = (Start *)dlsym(RTLD_NEXT, "__libc_start_main");
  return start(serve, count, arguments, init, fini, loader_fini, stack);
}
