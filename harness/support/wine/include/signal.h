/* Wine's signal.h, with what it lacks. */
#pragma once
#include_next <signal.h>

typedef int sig_atomic_t;
