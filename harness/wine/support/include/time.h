#pragma once
#include <corecrt.h>

#define timespec __wine_timespec
#define _timespec32 __wine_timespec32
#define _timespec64 __wine_timespec64
#define _mkgmtime __wine_mkgmtime
#define ctime_s __wine_ctime_s
#define gmtime_s __wine_gmtime_s
#define localtime_s __wine_localtime_s
#include_next <time.h>
#undef timespec
#undef _timespec32
#undef _timespec64
#undef _mkgmtime
#undef ctime_s
#undef gmtime_s
#undef localtime_s

#define TIME_UTC 1
#define CLK_TCK CLOCKS_PER_SEC

/* Wine declares these as variables, which the DLL does not export. */
#undef _daylight
#undef _dstbias
#undef _timezone
#undef _tzname
#define _daylight (*__daylight())
#define _dstbias (*__dstbias())
#define _timezone (*__timezone())
#define _tzname (__tzname())

struct timespec {
  time_t tv_sec;
  long tv_nsec;
};
struct _timespec32 {
  __time32_t tv_sec;
  long tv_nsec;
};
struct _timespec64 {
  __time64_t tv_sec;
  long tv_nsec;
};

_CRT_BEGIN_C_HEADER
_ACRTIMP int _timespec32_get(struct _timespec32 *, int);
_ACRTIMP int _timespec64_get(struct _timespec64 *, int);
_ACRTIMP errno_t _ctime64_s(char *, size_t, const __time64_t *);
_ACRTIMP errno_t _gmtime64_s(struct tm *, const __time64_t *);
_ACRTIMP size_t _strftime_l(char *, size_t, const char *, const struct tm *, _locale_t);
_ACRTIMP errno_t asctime_s(char *, size_t, const struct tm *), _ctime32_s(char *, size_t, const __time32_t *);
_ACRTIMP errno_t _gmtime32_s(struct tm *, const __time32_t *);
_ACRTIMP __time32_t _mkgmtime32(struct tm *);
_ACRTIMP __time64_t _mkgmtime64(struct tm *);
_ACRTIMP int *__daylight(void);
_ACRTIMP long *__dstbias(void), *__timezone(void);
_ACRTIMP char **__tzname(void);
_ACRTIMP errno_t _get_daylight(int *), _get_dstbias(long *), _get_timezone(long *), _get_tzname(size_t *, char *, size_t, int);

static __inline time_t _mkgmtime(struct tm *_Parts) { return _mkgmtime64(_Parts); }
static __inline int timespec_get(struct timespec *_Time, int _Base) { return _timespec64_get((struct _timespec64 *)_Time, _Base); }
static __inline errno_t ctime_s(char *_Text, size_t _Size, const time_t *_Time) { return _ctime64_s(_Text, _Size, _Time); }
static __inline errno_t gmtime_s(struct tm *_Parts, const time_t *_Time) { return _gmtime64_s(_Parts, _Time); }
static __inline errno_t localtime_s(struct tm *_Parts, const time_t *_Time) { return _localtime64_s(_Parts, _Time); }
_CRT_END_C_HEADER

__EHMATRIX_SIZED(asctime_s, (char (&_To)[_Size], const struct tm *_Parts), (_To, _Size, _Parts))
__EHMATRIX_SIZED(_ctime32_s, (char (&_To)[_Size], const __time32_t *_Time), (_To, _Size, _Time))
__EHMATRIX_SIZED(_ctime64_s, (char (&_To)[_Size], const __time64_t *_Time), (_To, _Size, _Time))
__EHMATRIX_SIZED(_strdate_s, (char (&_To)[_Size]), (_To, _Size))
__EHMATRIX_SIZED(_strtime_s, (char (&_To)[_Size]), (_To, _Size))
