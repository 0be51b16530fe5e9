/* Microsoft has no strcasecmp or strncasecmp, so portable code brings its own. */
#pragma once
#include <corecrt.h>

__EHMATRIX_SAVE(strdup) __EHMATRIX_SAVE(stricmp) __EHMATRIX_SAVE(strnicmp) __EHMATRIX_SAVE(strcmpi)
__EHMATRIX_SAVE(strlwr) __EHMATRIX_SAVE(strupr) __EHMATRIX_SAVE(strrev) __EHMATRIX_SAVE(wcsdup)
__EHMATRIX_SAVE(wcsicmp) __EHMATRIX_SAVE(wcsnicmp) __EHMATRIX_SAVE(strcasecmp) __EHMATRIX_SAVE(strncasecmp)
#undef strdup
#undef stricmp
#undef strnicmp
#undef strcmpi
#undef strlwr
#undef strupr
#undef strrev
#undef wcsdup
#undef wcsicmp
#undef wcsnicmp
#undef strcasecmp
#undef strncasecmp
#define strnlen_s __wine_strnlen_s
#define strcasecmp __wine_strcasecmp
#define strncasecmp __wine_strncasecmp
#include_next <string.h>
#undef strnlen_s
__EHMATRIX_RESTORE(strdup) __EHMATRIX_RESTORE(stricmp) __EHMATRIX_RESTORE(strnicmp) __EHMATRIX_RESTORE(strcmpi)
__EHMATRIX_RESTORE(strlwr) __EHMATRIX_RESTORE(strupr) __EHMATRIX_RESTORE(strrev) __EHMATRIX_RESTORE(wcsdup)
__EHMATRIX_RESTORE(wcsicmp) __EHMATRIX_RESTORE(wcsnicmp) __EHMATRIX_RESTORE(strcasecmp) __EHMATRIX_RESTORE(strncasecmp)

_CRT_BEGIN_C_HEADER
_ACRTIMP int _stricmp_l(const char *, const char *, _locale_t), _strnicmp_l(const char *, const char *, size_t, _locale_t);
_ACRTIMP errno_t _strnset_s(char *, size_t, int, size_t);
static __inline size_t strnlen_s(const char *_Text, size_t _Most) { return _Text ? strnlen(_Text, _Most) : 0; }
_CRT_END_C_HEADER

__EHMATRIX_SIZED(strcpy_s, (char (&_To)[_Size], const char *_From), (_To, _Size, _From))
__EHMATRIX_SIZED(strcat_s, (char (&_To)[_Size], const char *_From), (_To, _Size, _From))
__EHMATRIX_SIZED(strncpy_s, (char (&_To)[_Size], const char *_From, size_t _Count), (_To, _Size, _From, _Count))
__EHMATRIX_SIZED(strncat_s, (char (&_To)[_Size], const char *_From, size_t _Count), (_To, _Size, _From, _Count))
__EHMATRIX_SIZED(_strlwr_s, (char (&_Text)[_Size]), (_Text, _Size))
__EHMATRIX_SIZED(_strupr_s, (char (&_Text)[_Size]), (_Text, _Size))
__EHMATRIX_SIZED(strerror_s, (char (&_To)[_Size], int _Error), (_To, _Size, _Error))
