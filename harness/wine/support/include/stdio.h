/* Microsoft has no popen or pclose, so portable code brings its own. */
#pragma once
#include <corecrt.h>

__EHMATRIX_SAVE(fdopen) __EHMATRIX_SAVE(fileno) __EHMATRIX_SAVE(unlink) __EHMATRIX_SAVE(popen)
__EHMATRIX_SAVE(pclose)
#undef fdopen
#undef fileno
#undef unlink
#undef popen
#undef pclose
#define vsnprintf_s __wine_vsnprintf_s
#define vsscanf __wine_vsscanf
#define vfscanf __wine_vfscanf
#define vscanf __wine_vscanf
#define popen __wine_popen
#define pclose __wine_pclose
#include_next <stdio.h>
#undef vsnprintf_s
#undef vsscanf
#undef vfscanf
#undef vscanf
__EHMATRIX_RESTORE(fdopen) __EHMATRIX_RESTORE(fileno) __EHMATRIX_RESTORE(unlink) __EHMATRIX_RESTORE(popen)
__EHMATRIX_RESTORE(pclose)

#define L_tmpnam_s L_tmpnam

_CRT_BEGIN_C_HEADER
_ACRTIMP char *gets_s(char *, rsize_t);
_ACRTIMP errno_t tmpfile_s(FILE **), tmpnam_s(char *, rsize_t);

static __inline int vsnprintf_s(char *_To, size_t _Size, size_t _Count, const char *_Format, va_list _List) {
  return _vsnprintf_s(_To, _Size, _Count, _Format, _List);
}

#define __EHMATRIX_SCANNERS(ending, options)                                                             \
  static __inline int vfscanf##ending(FILE *_File, const char *_Format, va_list _List) {                 \
    return __stdio_common_vfscanf(options, _File, _Format, NULL, _List);                                 \
  }                                                                                                      \
  static __inline int vscanf##ending(const char *_Format, va_list _List) {                               \
    return vfscanf##ending(stdin, _Format, _List);                                                       \
  }                                                                                                      \
  static __inline int vsscanf##ending(const char *_From, const char *_Format, va_list _List) {           \
    return __stdio_common_vsscanf(options, _From, (size_t)-1, _Format, NULL, _List);                     \
  }                                                                                                      \
  static __inline int _snscanf##ending(const char *_From, size_t _Count, const char *_Format, ...)       \
      __EHMATRIX_WITH_LIST(_Format, __stdio_common_vsscanf(options, _From, _Count, _Format, NULL, _List))
__EHMATRIX_SCANNERS(, _CRT_INTERNAL_LOCAL_SCANF_OPTIONS)
__EHMATRIX_SCANNERS(_s, _CRT_INTERNAL_LOCAL_SCANF_OPTIONS | _CRT_INTERNAL_SCANF_SECURECRT)
_CRT_END_C_HEADER

__EHMATRIX_SIZED(vsprintf_s, (char (&_To)[_Size], const char *_Format, va_list _List), (_To, _Size, _Format, _List))
__EHMATRIX_SIZED(_vsnprintf_s, (char (&_To)[_Size], size_t _Count, const char *_Format, va_list _List), (_To, _Size, _Count, _Format, _List))
__EHMATRIX_SIZED_FORMAT(sprintf_s, (char (&_To)[_Size], const char *_Format, ...), vsprintf_s(_To, _Size, _Format, _List))
__EHMATRIX_SIZED_FORMAT(_snprintf_s, (char (&_To)[_Size], size_t _Count, const char *_Format, ...), _vsnprintf_s(_To, _Size, _Count, _Format, _List))
__EHMATRIX_SIZED(vsnprintf_s, (char (&_To)[_Size], size_t _Count, const char *_Format, va_list _List), (_To, _Size, _Count, _Format, _List))
__EHMATRIX_SIZED(tmpnam_s, (char (&_To)[_Size]), (_To, _Size))

#ifdef __cplusplus
extern "C++" template <size_t _Size> inline char *gets_s(char (&_To)[_Size]) __EHMATRIX_PREFERRED { return gets_s(_To, _Size); }
#endif
