#pragma once
#include_next <sys/timeb.h>

#define _ftime_s(time) _ftime64_s((struct __timeb64 *)(time))

_CRT_BEGIN_C_HEADER
_ACRTIMP errno_t _ftime32_s(struct __timeb32 *), _ftime64_s(struct __timeb64 *);
_CRT_END_C_HEADER
