/* This replaces Wine's wchar.h, whose mbstate_t is half the size that Microsoft's DLL writes. */
#pragma once
#include <corecrt_wctype.h>
#include <corecrt_wdirect.h>
#include <corecrt_wio.h>
#include <corecrt_wprocess.h>
#include <corecrt_wstdio.h>
#include <corecrt_wstdlib.h>
#include <corecrt_wstring.h>
#include <corecrt_wtime.h>
#include <sys/stat.h>

#ifndef WCHAR_MIN
#define WCHAR_MIN 0U
#define WCHAR_MAX 0xffffU
#endif

typedef struct _Mbstatet {
  unsigned long _Wchar;
  unsigned short _Byte, _State;
} _Mbstatet, mbstate_t;

_CRT_BEGIN_C_HEADER
_ACRTIMP wchar_t *_wsetlocale(int, const wchar_t *);
_ACRTIMP wint_t btowc(int);
_ACRTIMP int wctob(wint_t);
_ACRTIMP size_t mbrlen(const char *, size_t, mbstate_t *);
_ACRTIMP size_t mbrtowc(wchar_t *, const char *, size_t, mbstate_t *);
_ACRTIMP size_t mbsrtowcs(wchar_t *, const char **, size_t, mbstate_t *);
_ACRTIMP size_t wcrtomb(char *, wchar_t, mbstate_t *);
_ACRTIMP size_t wcsrtombs(char *, const wchar_t **, size_t, mbstate_t *);
_ACRTIMP errno_t mbsrtowcs_s(size_t *, wchar_t *, size_t, const char **, size_t, mbstate_t *);
_ACRTIMP errno_t wcrtomb_s(size_t *, char *, size_t, wchar_t, mbstate_t *);
_ACRTIMP errno_t wcsrtombs_s(size_t *, char *, size_t, const wchar_t **, size_t, mbstate_t *);
_ACRTIMP errno_t wmemcpy_s(wchar_t *, rsize_t, const wchar_t *, rsize_t), wmemmove_s(wchar_t *, rsize_t, const wchar_t *, rsize_t);

/* No DLL exports these. They have C linkage so that the compiler's built-in functions find them by name. */
__inline int mbsinit(const mbstate_t *_State) { return !_State || !_State->_Wchar; }
__inline int fwide(FILE *_File, int _Mode) { return _Mode; }
__inline wchar_t *wmemcpy(wchar_t *_To, const wchar_t *_From, size_t _Count) { return (wchar_t *)memcpy(_To, _From, 2 * _Count); }
__inline wchar_t *wmemmove(wchar_t *_To, const wchar_t *_From, size_t _Count) { return (wchar_t *)memmove(_To, _From, 2 * _Count); }

__inline wchar_t *wmemset(wchar_t *_To, wchar_t _Value, size_t _Count) {
  while (_Count) _To[--_Count] = _Value;
  return _To;
}

__inline wchar_t *wmemchr(const wchar_t *_Text, wchar_t _Wanted, size_t _Count) {
  while (_Count && *_Text != _Wanted) _Text++, _Count--;
  return _Count ? (wchar_t *)_Text : NULL;
}

__inline int wmemcmp(const wchar_t *_Left, const wchar_t *_Right, size_t _Count) {
  while (_Count && *_Left == *_Right) _Left++, _Right++, _Count--;
  return !_Count ? 0 : *_Left < *_Right ? -1 : 1;
}
_CRT_END_C_HEADER

__EHMATRIX_SIZED(wcrtomb_s, (size_t *_Done, char (&_To)[_Size], wchar_t _From, mbstate_t *_State), (_Done, _To, _Size, _From, _State))
__EHMATRIX_SIZED(mbsrtowcs_s, (size_t *_Done, wchar_t (&_To)[_Size], const char **_From, size_t _Count, mbstate_t *_State),
                 (_Done, _To, _Size, _From, _Count, _State))
__EHMATRIX_SIZED(wcsrtombs_s, (size_t *_Done, char (&_To)[_Size], const wchar_t **_From, size_t _Count, mbstate_t *_State),
                 (_Done, _To, _Size, _From, _Count, _State))
