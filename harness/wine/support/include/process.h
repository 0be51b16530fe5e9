#pragma once
#include <corecrt.h>

__EHMATRIX_SAVE(getpid)
#undef getpid
#include_next <process.h>
__EHMATRIX_RESTORE(getpid)

typedef _beginthread_start_routine_t _beginthread_proc_type;
typedef _beginthreadex_start_routine_t _beginthreadex_proc_type;
