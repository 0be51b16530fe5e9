/* Wine 8 expects atexit and _onexit in a DLL. They belong to the start-up code, since each module has its own list. */
#pragma once
#include <corecrt.h>

__EHMATRIX_SAVE(itoa) __EHMATRIX_SAVE(ltoa) __EHMATRIX_SAVE(ultoa) __EHMATRIX_SAVE(putenv)
#undef itoa
#undef ltoa
#undef ultoa
#undef putenv
#define atexit __wine_atexit
#define _onexit __wine__onexit
#define onexit __wine_onexit
#define abs __wine_abs
#define div __wine_div
#include_next <stdlib.h>
#undef atexit
#undef _onexit
#undef onexit
#undef abs
#undef div
__EHMATRIX_RESTORE(itoa) __EHMATRIX_RESTORE(ltoa) __EHMATRIX_RESTORE(ultoa) __EHMATRIX_RESTORE(putenv)

/* Wine's is -1. */
#undef EXIT_FAILURE
#define EXIT_FAILURE 1

#define MB_CUR_MAX ___mb_cur_max_func()
#define _CVTBUFSIZE (309 + 40)
#define _MAX_ITOSTR_BASE10_COUNT 12
#define _MAX_ITOSTR_BASE16_COUNT 9
#define _MAX_I64TOSTR_BASE10_COUNT 21
#define _MAX_U64TOSTR_BASE2_COUNT 65
#define _MAX_U64TOSTR_BASE10_COUNT 21
#define _MAX_U64TOSTR_BASE16_COUNT 17
#define _MAX_ENV 32767
#define _pgmptr (*__p__pgmptr())
#define _wpgmptr (*__p__wpgmptr())
#define _sys_errlist (__sys_errlist())
#define _sys_nerr (*__sys_nerr())

_CRT_BEGIN_C_HEADER
int atexit(void (*)(void));
int at_quick_exit(void (*)(void));
_onexit_t _onexit(_onexit_t);
_ACRTIMP __declspec(noreturn) void quick_exit(int);
_ACRTIMP unsigned int _set_abort_behavior(unsigned int, unsigned int);
_ACRTIMP void _invalid_parameter_noinfo(void);
_ACRTIMP __declspec(noreturn) void _invalid_parameter_noinfo_noreturn(void);

_ACRTIMP int abs(int);
_ACRTIMP div_t div(int, int);
_ACRTIMP __int64 _abs64(__int64);
unsigned __int64 _rotl64(unsigned __int64, int), _rotr64(unsigned __int64, int);
_ACRTIMP void *bsearch_s(const void *, const void *, rsize_t, rsize_t, int (*)(void *, const void *, const void *), void *);
_ACRTIMP void qsort_s(void *, rsize_t, rsize_t, int (*)(void *, const void *, const void *), void *);

_ACRTIMP int ___mb_cur_max_l_func(_locale_t), *__sys_nerr(void);
_ACRTIMP char **__sys_errlist(void), **__p__pgmptr(void);
_ACRTIMP wchar_t **__p__wpgmptr(void);
_ACRTIMP errno_t _get_pgmptr(char **), _get_wpgmptr(wchar_t **);
_ACRTIMP errno_t getenv_s(size_t *, char *, rsize_t, const char *), _dupenv_s(char **, size_t *, const char *);
_ACRTIMP errno_t _searchenv_s(const char *, const char *, char *, size_t);
_ACRTIMP errno_t _ecvt_s(char *, size_t, double, int, int *, int *), _fcvt_s(char *, size_t, double, int, int *, int *);
_ACRTIMP errno_t wctomb_s(int *, char *, rsize_t, wchar_t);
_ACRTIMP float _strtof_l(const char *, char **, _locale_t);
_ACRTIMP double _strtod_l(const char *, char **, _locale_t), _atof_l(const char *, _locale_t);
_ACRTIMP long _strtol_l(const char *, char **, int, _locale_t), _atol_l(const char *, _locale_t);
_ACRTIMP unsigned long _strtoul_l(const char *, char **, int, _locale_t);
_CRT_END_C_HEADER

#ifdef __cplusplus
extern "C++" {
inline long abs(long _X) throw() { return labs(_X); }
inline long long abs(long long _X) throw() { return llabs(_X); }
inline ldiv_t div(long _X, long _Y) throw() { return ldiv(_X, _Y); }
inline lldiv_t div(long long _X, long long _Y) throw() { return lldiv(_X, _Y); }
}
#endif

__EHMATRIX_SIZED(getenv_s, (size_t *_Needed, char (&_To)[_Size], const char *_Name), (_Needed, _To, _Size, _Name))
__EHMATRIX_SIZED(_searchenv_s, (const char *_File, const char *_Name, char (&_To)[_Size]), (_File, _Name, _To, _Size))
__EHMATRIX_SIZED(_itoa_s, (int _Value, char (&_To)[_Size], int _Radix), (_Value, _To, _Size, _Radix))
__EHMATRIX_SIZED(_ltoa_s, (long _Value, char (&_To)[_Size], int _Radix), (_Value, _To, _Size, _Radix))
__EHMATRIX_SIZED(_ultoa_s, (unsigned long _Value, char (&_To)[_Size], int _Radix), (_Value, _To, _Size, _Radix))
__EHMATRIX_SIZED(_gcvt_s, (char (&_To)[_Size], double _Value, int _Digits), (_To, _Size, _Value, _Digits))
__EHMATRIX_SIZED(_ecvt_s, (char (&_To)[_Size], double _Value, int _Digits, int *_Point, int *_Sign), (_To, _Size, _Value, _Digits, _Point, _Sign))
__EHMATRIX_SIZED(_fcvt_s, (char (&_To)[_Size], double _Value, int _Digits, int *_Point, int *_Sign), (_To, _Size, _Value, _Digits, _Point, _Sign))
__EHMATRIX_SIZED(_makepath_s, (char (&_To)[_Size], const char *_Drive, const char *_Folder, const char *_Stem, const char *_Ending),
                 (_To, _Size, _Drive, _Folder, _Stem, _Ending))

#ifdef __cplusplus
extern "C++" template <size_t _A, size_t _B, size_t _C, size_t _D>
inline errno_t _splitpath_s(const char *_Path, char (&_Drive)[_A], char (&_Folder)[_B], char (&_Stem)[_C],
                            char (&_Ending)[_D]) __EHMATRIX_PREFERRED {
  return _splitpath_s(_Path, _Drive, _A, _Folder, _B, _Stem, _C, _Ending, _D);
}
#endif
