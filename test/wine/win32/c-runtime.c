/* The C runtime, as portable C code uses it under _MSC_VER. */
#define strcasecmp _stricmp
#define strdup _strdup
#define fileno _fileno
#define getpid _getpid
#define getcwd _getcwd
#define access _access
#define popen _popen
#define _USE_MATH_DEFINES
#include <assert.h>
#include <crtdbg.h>
#include <direct.h>
#include <fenv.h>
#include <float.h>
#include <inttypes.h>
#include <io.h>
#include <limits.h>
#include <malloc.h>
#include <math.h>
#include <process.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timeb.h>
#include <sys/types.h>
#include <time.h>
#include <uchar.h>
#include <wctype.h>
#include "check.h"

typedef int ssize_t, mode_t;
typedef long long pid_t;
static int strncasecmp(const char *left, const char *right, size_t count) { return _strnicmp(left, right, count); }
static_assert(EXIT_FAILURE == 1 && sizeof(mbstate_t) == 8 && sizeof(char16_t) == 2 && _I16_MIN == SHRT_MIN, "");

static int scan(const char *text, const char *format, ...) {
  va_list list;
  va_start(list, format);
  return vsscanf(text, format, list);
}

static int scan_wide(const wchar_t *text, const wchar_t *format, ...) {
  va_list list;
  va_start(list, format);
  return vswscanf_s(text, format, list);
}

static int math_error;
int _matherr(struct _exception *error) {
  math_error = error->type;
  return 0;
}

static int last(void) { return puts("done"); }

static void portable_names(void) {
  char folder[_MAX_PATH];
  struct _finddata_t found;
  CHECK(strcasecmp(strdup("Ab"), "aB") == 0 && strncasecmp("Ab", "aC", 1) == 0);
  CHECK(fileno(stderr) == 2 && getpid() > 0 && access(getcwd(folder, sizeof folder), 0) == 0);
  FILE *file = fopen("five.txt", "w");
  fputs("12345", file);
  fclose(file);
  CHECK(_findfirst("five.*", &found) != -1 && found.size == 5 && strcmp(found.name, "five.txt") == 0);
  CHECK(_access_s("absent", 0) == ENOENT);
}

static void text(void) {
  char word[4], *value;
  wchar_t wide[4];
  int number = 0;
  signed char tiny[2] = {0, 9};
  mbstate_t state = {0};
  CHECK(scan("7", "%" SCNd8, tiny) == 1 && tiny[0] == 7 && tiny[1] == 9);
  CHECK(scan_wide(L"abc", L"%s", wide, 4) == 1 && wcscmp(wide, L"abc") == 0);
  CHECK(_snscanf_s("1234", 2, "%d", &number) == 1 && number == 12);
  CHECK(wscanf(L"%d", &number) <= 0);
  CHECK(strnlen_s(NULL, 3) == 0 && strnlen_s("abcd", 3) == 3 && wcsnlen_s(L"ab", 3) == 2);
  CHECK(wmemset(wide, L'x', 3) == wide && wmemcmp(wide, L"xxy", 3) < 0 && wmemcmp(wide, L"xxy", 2) == 0);
  CHECK(wmemchr(wmemmove(wmemcpy(wide, L"abc", 4), wide + 1, 2), L'c', 3) == wide + 1 && !wmemchr(wide, L'c', 1));
  CHECK(mbsinit(&state) && wcrtomb(word, L'q', &state) == 1 && word[0] == 'q' && iswblank(L' ') && MB_CUR_MAX == 1);
  CHECK(_putenv_s("WORD", "hello") == 0 && _dupenv_s(&value, NULL, "WORD") == 0 && strcmp(value, "hello") == 0);
  CHECK(wcstold(L"1.5", NULL) == 1.5L && _wtoll(L"5000000000") == 5000000000 && imaxabs(-3) == 3);
  CHECK(strcmp(_sys_errlist[EDOM], strerror(EDOM)) == 0 && _sys_nerr > ERANGE && strstr(_pgmptr, ".exe"));
}

static void numbers(void) {
  volatile double zero = 0, minus = -1;
  long double whole;
  int exponent;
  unsigned control;
  CHECK(atan2l(1, zero) == M_PI_2 && sqrtl(4 + zero) == 2 && hypotf(3, 4 + zero) == 5 && fmal(2, 3, 1 + zero) == 7);
  CHECK(modfl(2.5 + zero, &whole) == 0.5 && whole == 2 && frexpf(8 + zero, &exponent) == 0.5 && exponent == 4);
  CHECK(isnan(zero / zero) && isinf(1 / zero) && !isfinite(HUGE_VALF) && signbit(-zero) && isunordered(NAN, zero));
  CHECK(fpclassify(FLT_MIN / 2) == FP_SUBNORMAL && isnormal((double)(FLT_MIN / 2)));
  CHECK(isnan(acos(minus * 2)) && math_error == _DOMAIN);

  fesetround(FE_UPWARD);
  _clear87();
  CHECK(feraiseexcept(FE_DIVBYZERO) == 0 && _status87() == SW_ZERODIVIDE);
  CHECK(feupdateenv(FE_DFL_ENV) == 0 && fegetround() == FE_TONEAREST);
  CHECK(fetestexcept(FE_ALL_EXCEPT) == FE_DIVBYZERO);
  CHECK(_controlfp_s(&control, 0, 0) == 0 && (control & MCW_EM) == (CW_DEFAULT & MCW_EM) && (control & EM_OVERFLOW));
}

static void times(void) {
  struct timespec now;
  struct _timeb also_now;
  struct tm parts;
  time_t day = 86400;
  CHECK(timespec_get(&now, TIME_UTC) == TIME_UTC && _ftime_s(&also_now) == 0 && _abs64(now.tv_sec - also_now.time) < 60);
  CHECK(gmtime_s(&parts, &day) == 0 && parts.tm_mday == 2 && _mkgmtime(&parts) == day);
  CHECK(localtime_s(&parts, &now.tv_sec) == 0 && mktime(&parts) == now.tv_sec && _timezone % 900 == 0 && _tzname[0]);
}

static void memory_and_debugging(void) {
  int evaluated = 0;
  char *near_by = _malloca(100), *far_off = _malloca(100000);
  CHECK(_abs64(near_by - (char *)&evaluated) < 4096 && _abs64(far_off - (char *)&evaluated) > 4096 && !_malloca((size_t)-1));
  _freea(near_by);
  _freea(far_off);
  _ASSERTE(evaluated++);
  _RPTFW1(_CRT_WARN, L"%d", evaluated++);
  _CrtSetReportFile(_CRT_ASSERT + evaluated++, _CRTDBG_FILE_STDERR);
  _free_dbg(_malloc_dbg(1, _NORMAL_BLOCK, __FILE__, evaluated++), _NORMAL_BLOCK);
  CHECK(_CrtSetDbgFlag(_CRTDBG_LEAK_CHECK_DF) == 0 && _CrtCheckMemory() && evaluated == 0);
  _set_abort_behavior(0, _WRITE_ABORT_MSG);
  CHECK((_set_abort_behavior(0, 0) & _WRITE_ABORT_MSG) == 0);
}

int main(void) {
  _onexit(last);
  portable_names();
  text();
  numbers();
  times();
  memory_and_debugging();
}
