#pragma once
#include_next <signal.h>

typedef int sig_atomic_t;
typedef void (*_crt_signal_t)(int);

#define SIGABRT_COMPAT 6
#define SIG_GET ((_crt_signal_t)2)
#define SIG_SGE ((_crt_signal_t)3)
#define SIG_ACK ((_crt_signal_t)4)
#define _pxcptinfoptrs (*__pxcptinfoptrs())
