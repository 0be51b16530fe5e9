#pragma once
#include_next <errno.h>

_CRT_BEGIN_C_HEADER
_ACRTIMP errno_t _get_errno(int *), _set_errno(int);
_CRT_END_C_HEADER
