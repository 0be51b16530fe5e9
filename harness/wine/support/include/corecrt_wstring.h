#pragma once
#include <corecrt.h>

/* Programs rely on getting the first with Microsoft's <string.h>, and the second with any part of Microsoft's C++ library. */
#include <errno.h>
#ifdef _LIBCPP_VERSION
#include <crtdbg.h>
#endif

#define wcsnlen_s __wine_wcsnlen_s
#include_next <corecrt_wstring.h>
#undef wcsnlen_s

_CRT_BEGIN_C_HEADER
_ACRTIMP errno_t memmove_s(void *, size_t, const void *, size_t);
_ACRTIMP wchar_t *_wcserror(int), *__wcserror(const wchar_t *);
_ACRTIMP errno_t _wcserror_s(wchar_t *, size_t, int), __wcserror_s(wchar_t *, size_t, const wchar_t *);
_ACRTIMP errno_t _wcsset_s(wchar_t *, size_t, wchar_t), _wcsnset_s(wchar_t *, size_t, wchar_t, size_t);
_ACRTIMP int _wcsicmp_l(const wchar_t *, const wchar_t *, _locale_t), _wcsnicmp_l(const wchar_t *, const wchar_t *, size_t, _locale_t);
static __inline size_t wcsnlen_s(const wchar_t *_Text, size_t _Most) { return _Text ? wcsnlen(_Text, _Most) : 0; }
_CRT_END_C_HEADER

__EHMATRIX_SIZED(wcscpy_s, (wchar_t (&_To)[_Size], const wchar_t *_From), (_To, _Size, _From))
__EHMATRIX_SIZED(wcscat_s, (wchar_t (&_To)[_Size], const wchar_t *_From), (_To, _Size, _From))
__EHMATRIX_SIZED(wcsncpy_s, (wchar_t (&_To)[_Size], const wchar_t *_From, size_t _Count), (_To, _Size, _From, _Count))
__EHMATRIX_SIZED(wcsncat_s, (wchar_t (&_To)[_Size], const wchar_t *_From, size_t _Count), (_To, _Size, _From, _Count))
__EHMATRIX_SIZED(_wcslwr_s, (wchar_t (&_Text)[_Size]), (_Text, _Size))
__EHMATRIX_SIZED(_wcsupr_s, (wchar_t (&_Text)[_Size]), (_Text, _Size))
__EHMATRIX_SIZED(_wcserror_s, (wchar_t (&_To)[_Size], int _Error), (_To, _Size, _Error))
