#pragma once
#include <corecrt.h>

#define _wctime_s __wine_wctime_s
#include_next <corecrt_wtime.h>
#undef _wctime_s

_CRT_BEGIN_C_HEADER
_ACRTIMP errno_t _wasctime_s(wchar_t *, size_t, const struct tm *);
_ACRTIMP errno_t _wctime32_s(wchar_t *, size_t, const __time32_t *), _wctime64_s(wchar_t *, size_t, const __time64_t *);
_ACRTIMP size_t _wcsftime_l(wchar_t *, size_t, const wchar_t *, const struct tm *, _locale_t);
static __inline errno_t _wctime_s(wchar_t *_Text, size_t _Size, const time_t *_Time) { return _wctime64_s(_Text, _Size, _Time); }
_CRT_END_C_HEADER

__EHMATRIX_SIZED(_wasctime_s, (wchar_t (&_To)[_Size], const struct tm *_Parts), (_To, _Size, _Parts))
__EHMATRIX_SIZED(_wctime64_s, (wchar_t (&_To)[_Size], const __time64_t *_Time), (_To, _Size, _Time))
__EHMATRIX_SIZED(_wstrdate_s, (wchar_t (&_To)[_Size]), (_To, _Size))
__EHMATRIX_SIZED(_wstrtime_s, (wchar_t (&_To)[_Size]), (_To, _Size))
