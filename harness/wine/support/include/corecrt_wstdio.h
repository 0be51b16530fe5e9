/* Wine's wscanf and wscanf_s take a stream, which is a mistake. */
#pragma once
#include <corecrt.h>

#define wscanf __wine_wscanf
#define wscanf_s __wine_wscanf_s
#define vswscanf __wine_vswscanf
#define vfwscanf __wine_vfwscanf
#define vwscanf __wine_vwscanf
#include_next <corecrt_wstdio.h>
#undef wscanf
#undef wscanf_s
#undef vswscanf
#undef vfwscanf
#undef vwscanf

_CRT_BEGIN_C_HEADER
_ACRTIMP errno_t _wfreopen_s(FILE **, const wchar_t *, const wchar_t *, FILE *), _wtmpnam_s(wchar_t *, size_t);

#define __EHMATRIX_WIDE_SCANNERS(ending, options)                                                     \
  static __inline int vfwscanf##ending(FILE *_File, const wchar_t *_Format, va_list _List) {          \
    return __stdio_common_vfwscanf(options, _File, _Format, NULL, _List);                             \
  }                                                                                                   \
  static __inline int vwscanf##ending(const wchar_t *_Format, va_list _List) {                        \
    return vfwscanf##ending(stdin, _Format, _List);                                                   \
  }                                                                                                   \
  static __inline int vswscanf##ending(const wchar_t *_From, const wchar_t *_Format, va_list _List) { \
    return __stdio_common_vswscanf(options, _From, (size_t)-1, _Format, NULL, _List);                 \
  }                                                                                                   \
  static __inline int wscanf##ending(const wchar_t *_Format, ...) __EHMATRIX_WITH_LIST(_Format, vwscanf##ending(_Format, _List))
__EHMATRIX_WIDE_SCANNERS(, _CRT_INTERNAL_LOCAL_SCANF_OPTIONS)
__EHMATRIX_WIDE_SCANNERS(_s, _CRT_INTERNAL_LOCAL_SCANF_OPTIONS | _CRT_INTERNAL_SCANF_SECURECRT)
_CRT_END_C_HEADER

__EHMATRIX_SIZED(vswprintf_s, (wchar_t (&_To)[_Size], const wchar_t *_Format, va_list _List), (_To, _Size, _Format, _List))
__EHMATRIX_SIZED(_vsnwprintf_s, (wchar_t (&_To)[_Size], size_t _Count, const wchar_t *_Format, va_list _List), (_To, _Size, _Count, _Format, _List))
__EHMATRIX_SIZED_FORMAT(swprintf_s, (wchar_t (&_To)[_Size], const wchar_t *_Format, ...), vswprintf_s(_To, _Size, _Format, _List))
__EHMATRIX_SIZED_FORMAT(_snwprintf_s, (wchar_t (&_To)[_Size], size_t _Count, const wchar_t *_Format, ...), _vsnwprintf_s(_To, _Size, _Count, _Format, _List))
__EHMATRIX_SIZED(_wtmpnam_s, (wchar_t (&_To)[_Size]), (_To, _Size))
