// What C++ adds: the overloads that take a size from an array, and those for other types of number.
#define UNICODE
#define _UNICODE
#include <tchar.h>
#include <windows.h>
#include <intrin.h>
#include <io.h>
#include <math.h>
#include <stdlib.h>
#include <strsafe.h>
#include <time.h>
#include "check.h"

static int refusals;
static void refuse(const wchar_t *, const wchar_t *, const wchar_t *, unsigned, uintptr_t) { refusals++; }

static void narrow() {
  char to[8], line[64], drive[3], folder[8], ending[8];
  size_t done;
  int point, sign;
  time_t day = 86400;
  tm parts;
  static_assert(noexcept(strcpy_s(to, "")) && !noexcept(strcpy_s(to, 8, "")), "");
  CHECK(!strcpy_s(to, "ab") && !strcat_s(to, "cd") && !strncat_s(to, "efgh", 2) && !_strupr_s(to) && !strcmp(to, "ABCDEF"));
  CHECK(strncpy_s(to, "ABCDEFGHIJ", _TRUNCATE) == STRUNCATE && !_strlwr_s(to) && !strcmp(to, "abcdefg"));
  CHECK(strcpy_s(to, "12345678") == ERANGE && refusals == 1);
  CHECK(sprintf_s(to, "%d%s", 1, "x") == 2 && sprintf_s(to + 2, 6, "y") == 1 && !strcmp(to, "1xy"));
  CHECK(_snprintf_s(to, _TRUNCATE, "%d", 123456789) == -1 && !strcmp(to, "1234567"));
  CHECK(!_itoa_s(-255, to, 10) && !strcmp(to, "-255") && !_ltoa_s(8, to, 2) && !strcmp(to, "1000"));
  CHECK(!_ultoa_s(255, to, 16) && !strcmp(to, "ff") && !_gcvt_s(line, 1.5, 3) && !strcmp(line, "1.5"));
  CHECK(!_ecvt_s(to, 1.5, 3, &point, &sign) && !strcmp(to, "150") && !_fcvt_s(to, 1.5, 3, &point, &sign) && !strcmp(to, "1500"));
  CHECK(!_makepath_s(line, "c", "d", "e", "f") && !_splitpath_s(line, drive, folder, to, ending) && !strcmp(ending, ".f"));
  CHECK(!_putenv_s("WORD", "hi") && !getenv_s(&done, to, "WORD") && done == 3);
  CHECK(!wcstombs_s(&done, to, L"wide", _TRUNCATE) && !strcmp(to, "wide"));
  CHECK(!strerror_s(line, EDOM) && !strcmp(line, strerror(EDOM)));
  CHECK(!gmtime_s(&parts, &day) && !asctime_s(line, &parts) && !strncmp(line, "Fri Jan", 7));
  CHECK(!_strdate_s(line) && line[2] == '/' && !_strtime_s(line) && line[2] == ':');
  CHECK(!strcpy_s(to, "tXXXXXX") && !_mktemp_s(to) && to[6] != 'X');
}

static void wide() {
  TCHAR to[8], line[MAX_PATH], drive[3], folder[8], ending[8];
  size_t done;
  CHECK(!_tcscpy_s(to, _T("ab")) && !_tcscat_s(to, TEXT("cd")) && !_tcsncat_s(to, L"efgh", 2) && !_tcsupr_s(to));
  CHECK(!lstrcmp(to, L"ABCDEF") && _tcsncpy_s(to, L"ABCDEFGHIJ", _TRUNCATE) == STRUNCATE && !_tcslwr_s(to) && to[6] == L'g');
  CHECK(_stprintf_s(to, L"%d%s", 1, L"x") == 2 && _stprintf(to + 2, L"%d", 5) == 1 && !_tcscmp(to, L"1x5"));
  CHECK(_sntprintf_s(to, _TRUNCATE, L"%d", 123456789) == -1 && _ttoi(to) == 1234567);
  CHECK(!_itot_s(-255, to, 10) && _ttoi(to) == -255 && !_ultot_s(255, to, 16) && !_tcscmp(to, L"ff"));
  CHECK(!_tmakepath_s(line, L"c", L"d", L"e", L"f") && !_tsplitpath_s(line, drive, folder, to, ending) && to[0] == L'e');
  CHECK(!_tgetenv_s(&done, to, L"WORD") && !_tcscmp(to, L"hi") && !mbstowcs_s(&done, to, "narrow", _TRUNCATE) && done == 7);
  CHECK(GetModuleFileName(NULL, line, ARRAYSIZE(line)) && _tcsstr(line, L".exe"));

  CHECK(StringCchCopy(to, 8, L"1234567") == S_OK && StringCchCopy(to, 7, L"1234567") == STRSAFE_E_INSUFFICIENT_BUFFER && !to[6]);
  CHECK(StringCbCopyN(to, sizeof to, L"abcd", 4) == S_OK && StringCbCat(to, sizeof to, L"xy") == S_OK && !wcscmp(to, L"abxy"));
  CHECK(StringCbLength(to, sizeof to, &done) == S_OK && done == 8 && StringCchLength(to, 4, &done) == STRSAFE_E_INVALID_PARAMETER);
  CHECK(StringCchCat(to, 8, L"1234") == STRSAFE_E_INSUFFICIENT_BUFFER && !wcscmp(to, L"abxy123"));
  CHECK(StringCchPrintf(to, 8, L"%d", 1234567) == S_OK && StringCbPrintf(to, sizeof to, L"%d", 87654321) != S_OK);
  CHECK(!wcscmp(to, L"8765432") && StringCchCopy(to, 0, L"") == STRSAFE_E_INVALID_PARAMETER);
}

static void numbers() {
  volatile float zero = 0;
  ULONG references = 1;
  ULONG64 big = 1ull << 40;
  DWORD bit;
  CHECK(abs(-5000000000LL) == 5000000000LL && div(7L, 2L).rem == 1 && div(5000000001LL, 2LL).quot == 2500000000LL);
  CHECK(isnan(zero / zero) && isinf(1.0L / zero) && isfinite(3) && !isnormal(1e-40f) && signbit(-zero) && isless(1, 2.0));
  CHECK(InterlockedIncrement(&references) == 2 && InterlockedCompareExchange(&references, 7, 2) == 2);
  CHECK(InterlockedExchangeAdd(&references, 2) == 7 && InterlockedDecrement(&references) == 8);
  CHECK(InterlockedExchange(&big, big << 1) == 1ull << 40 && BitScanReverse64(&bit, big) && bit == 41);
  CHECK(_rotl64(1, 63) == 1ull << 63 && ReadTimeStampCounter() && _ReturnAddress() && Int32x32To64(1 << 30, 8) == 1ll << 33);
}

int main() {
  FILE_DISPOSITION_INFO disposition;
  disposition.DeleteFile = TRUE;
  _set_invalid_parameter_handler(refuse);
  narrow();
  wide();
  numbers();
  puts("done");
}
