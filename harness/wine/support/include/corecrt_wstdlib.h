#pragma once
#include <corecrt.h>

#define wcstold __wine_wcstold
#include_next <corecrt_wstdlib.h>
#undef wcstold

_CRT_BEGIN_C_HEADER
_ACRTIMP long double wcstold(const wchar_t *, wchar_t **);
_ACRTIMP float _wcstof_l(const wchar_t *, wchar_t **, _locale_t);
_ACRTIMP double _wcstod_l(const wchar_t *, wchar_t **, _locale_t);
_ACRTIMP long _wcstol_l(const wchar_t *, wchar_t **, int, _locale_t);
_ACRTIMP unsigned long _wcstoul_l(const wchar_t *, wchar_t **, int, _locale_t);
_ACRTIMP long long _wtoll(const wchar_t *);
_ACRTIMP errno_t _wgetenv_s(size_t *, wchar_t *, size_t, const wchar_t *), _wdupenv_s(wchar_t **, size_t *, const wchar_t *);
_ACRTIMP errno_t _wputenv_s(const wchar_t *, const wchar_t *), _wsearchenv_s(const wchar_t *, const wchar_t *, wchar_t *, size_t);
_CRT_END_C_HEADER

__EHMATRIX_SIZED(_wgetenv_s, (size_t *_Needed, wchar_t (&_To)[_Size], const wchar_t *_Name), (_Needed, _To, _Size, _Name))
__EHMATRIX_SIZED(_wsearchenv_s, (const wchar_t *_File, const wchar_t *_Name, wchar_t (&_To)[_Size]), (_File, _Name, _To, _Size))
__EHMATRIX_SIZED(_itow_s, (int _Value, wchar_t (&_To)[_Size], int _Radix), (_Value, _To, _Size, _Radix))
__EHMATRIX_SIZED(_ltow_s, (long _Value, wchar_t (&_To)[_Size], int _Radix), (_Value, _To, _Size, _Radix))
__EHMATRIX_SIZED(_ultow_s, (unsigned long _Value, wchar_t (&_To)[_Size], int _Radix), (_Value, _To, _Size, _Radix))
__EHMATRIX_SIZED(mbstowcs_s, (size_t *_Done, wchar_t (&_To)[_Size], const char *_From, size_t _Count), (_Done, _To, _Size, _From, _Count))
__EHMATRIX_SIZED(wcstombs_s, (size_t *_Done, char (&_To)[_Size], const wchar_t *_From, size_t _Count), (_Done, _To, _Size, _From, _Count))
__EHMATRIX_SIZED(_wmakepath_s,
                 (wchar_t (&_To)[_Size], const wchar_t *_Drive, const wchar_t *_Folder, const wchar_t *_Stem, const wchar_t *_Ending),
                 (_To, _Size, _Drive, _Folder, _Stem, _Ending))

#ifdef __cplusplus
extern "C++" template <size_t _A, size_t _B, size_t _C, size_t _D>
inline errno_t _wsplitpath_s(const wchar_t *_Path, wchar_t (&_Drive)[_A], wchar_t (&_Folder)[_B], wchar_t (&_Stem)[_C],
                             wchar_t (&_Ending)[_D]) __EHMATRIX_PREFERRED {
  return _wsplitpath_s(_Path, _Drive, _A, _Folder, _B, _Stem, _C, _Ending, _D);
}
#endif
