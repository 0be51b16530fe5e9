/* Microsoft has no mode_t, pid_t or ssize_t, so portable code brings its own. */
#pragma once
#include <corecrt.h>

#define _PID_T_DEFINED
#define _SSIZE_T_DEFINED
__EHMATRIX_SAVE(mode_t)
#include_next <sys/types.h>
__EHMATRIX_RESTORE(mode_t)
#undef _PID_T_DEFINED
#undef _SSIZE_T_DEFINED
