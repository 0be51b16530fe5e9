/* This replaces Wine's strsafe.h, which has no functions. Like Microsoft's, these are inline. The Ex forms are lacking. */
#pragma once
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <windef.h>

#define STRSAFE_MAX_CCH 2147483647
#define STRSAFE_E_INSUFFICIENT_BUFFER ((HRESULT)0x8007007A)
#define STRSAFE_E_INVALID_PARAMETER ((HRESULT)0x80070057)
#define STRSAFE_E_END_OF_FILE ((HRESULT)0x80070026)

/* A Cch function counts in characters, and a Cb function in bytes, of which `unit` make a character. */
#define __EHMATRIX_STRSAFE(prefix, ending, type, unit, print)                                                \
  static __inline HRESULT prefix##Length##ending(const type *_Text, size_t _Size, size_t *_Length) {         \
    size_t _Most = _Text && _Size / unit <= STRSAFE_MAX_CCH ? _Size / unit : 0, _Count = 0;                  \
    while (_Count < _Most && _Text[_Count]) _Count++;                                                        \
    if (_Length) *_Length = _Count < _Most ? _Count * unit : 0;                                              \
    return _Count < _Most ? 0 : STRSAFE_E_INVALID_PARAMETER;                                                 \
  }                                                                                                          \
  static __inline HRESULT prefix##CopyN##ending(type *_To, size_t _Size, const type *_From, size_t _Count) { \
    size_t _Room = _Size / unit, _Left = _Count / unit;                                                      \
    if (!_Room || _Room > STRSAFE_MAX_CCH) return STRSAFE_E_INVALID_PARAMETER;                               \
    for (; _Room > 1 && _Left && *_From; _Room--, _Left--) *_To++ = *_From++;                                \
    *_To = 0;                                                                                                \
    return _Left && *_From ? STRSAFE_E_INSUFFICIENT_BUFFER : 0;                                              \
  }                                                                                                          \
  static __inline HRESULT prefix##Copy##ending(type *_To, size_t _Size, const type *_From) {                 \
    return prefix##CopyN##ending(_To, _Size, _From, _Size);                                                  \
  }                                                                                                          \
  static __inline HRESULT prefix##Cat##ending(type *_To, size_t _Size, const type *_From) {                  \
    size_t _Used;                                                                                            \
    HRESULT _Result = prefix##Length##ending(_To, _Size, &_Used);                                            \
    return _Result ? _Result : prefix##Copy##ending(_To + _Used / unit, _Size - _Used, _From);               \
  }                                                                                                          \
  static __inline HRESULT prefix##VPrintf##ending(type *_To, size_t _Size, const type *_Format, va_list _List) { \
    size_t _Room = _Size / unit;                                                                             \
    if (!_Room || _Room > STRSAFE_MAX_CCH) return STRSAFE_E_INVALID_PARAMETER;                               \
    int _Count = print(_To, _Room, _Format, _List);                                                          \
    if (_Count >= 0 && (size_t)_Count < _Room) return 0;                                                     \
    _To[_Room - 1] = 0;                                                                                      \
    return STRSAFE_E_INSUFFICIENT_BUFFER;                                                                    \
  }                                                                                                          \
  static __inline HRESULT prefix##Printf##ending(type *_To, size_t _Size, const type *_Format, ...)          \
      __EHMATRIX_WITH_LIST(_Format, prefix##VPrintf##ending(_To, _Size, _Format, _List))

__EHMATRIX_STRSAFE(StringCch, A, char, 1, _vsnprintf)
__EHMATRIX_STRSAFE(StringCch, W, wchar_t, 1, _vsnwprintf)
__EHMATRIX_STRSAFE(StringCb, A, char, 1, _vsnprintf)
__EHMATRIX_STRSAFE(StringCb, W, wchar_t, 2, _vsnwprintf)

#ifdef UNICODE
#define __EHMATRIX_AW(name) name##W
#else
#define __EHMATRIX_AW(name) name##A
#endif
#define StringCchCopy __EHMATRIX_AW(StringCchCopy)
#define StringCchCopyN __EHMATRIX_AW(StringCchCopyN)
#define StringCchCat __EHMATRIX_AW(StringCchCat)
#define StringCchLength __EHMATRIX_AW(StringCchLength)
#define StringCchPrintf __EHMATRIX_AW(StringCchPrintf)
#define StringCchVPrintf __EHMATRIX_AW(StringCchVPrintf)
#define StringCbCopy __EHMATRIX_AW(StringCbCopy)
#define StringCbCopyN __EHMATRIX_AW(StringCbCopyN)
#define StringCbCat __EHMATRIX_AW(StringCbCat)
#define StringCbLength __EHMATRIX_AW(StringCbLength)
#define StringCbPrintf __EHMATRIX_AW(StringCbPrintf)
#define StringCbVPrintf __EHMATRIX_AW(StringCbVPrintf)
