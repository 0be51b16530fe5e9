#include <string.h>

#include "probe.h"

static void *(*volatile fill)(void *, int, size_t) = memset;

static void overrun(void) {
  char buffer[16];
  event("overrun");
  fill(buffer, 1, probe_opaque(128));
}

// The overrun must end inside memory that the program owns.
static void make_room(void) {
  char room[512];
  char *volatile kept = room;
  probe_call(overrun);
  event("returned %d", kept != NULL);
}

int main(void) {
  __try {
    probe_call(make_room);
  } __except (1) {
    event("handled");
  }
  return 0;
}
