/* Wine lacks this header. The answers come from the version of Windows that the prefix claims. */
#pragma once
#include <windows.h>

static __inline BOOL IsWindowsVersionOrGreater(WORD major, WORD minor, WORD servicePack) {
  OSVERSIONINFOEXW wanted = {sizeof wanted, major, minor};
  ULONGLONG tests = VerSetConditionMask(0, VER_MAJORVERSION, VER_GREATER_EQUAL);
  tests = VerSetConditionMask(tests, VER_MINORVERSION, VER_GREATER_EQUAL);
  tests = VerSetConditionMask(tests, VER_SERVICEPACKMAJOR, VER_GREATER_EQUAL);
  wanted.wServicePackMajor = servicePack;
  return VerifyVersionInfoW(&wanted, VER_MAJORVERSION | VER_MINORVERSION | VER_SERVICEPACKMAJOR, tests);
}

static __inline BOOL IsWindowsXPOrGreater(void) { return IsWindowsVersionOrGreater(5, 1, 0); }
static __inline BOOL IsWindowsXPSP1OrGreater(void) { return IsWindowsVersionOrGreater(5, 1, 1); }
static __inline BOOL IsWindowsXPSP2OrGreater(void) { return IsWindowsVersionOrGreater(5, 1, 2); }
static __inline BOOL IsWindowsXPSP3OrGreater(void) { return IsWindowsVersionOrGreater(5, 1, 3); }
static __inline BOOL IsWindowsVistaOrGreater(void) { return IsWindowsVersionOrGreater(6, 0, 0); }
static __inline BOOL IsWindowsVistaSP1OrGreater(void) { return IsWindowsVersionOrGreater(6, 0, 1); }
static __inline BOOL IsWindowsVistaSP2OrGreater(void) { return IsWindowsVersionOrGreater(6, 0, 2); }
static __inline BOOL IsWindows7OrGreater(void) { return IsWindowsVersionOrGreater(6, 1, 0); }
static __inline BOOL IsWindows7SP1OrGreater(void) { return IsWindowsVersionOrGreater(6, 1, 1); }
static __inline BOOL IsWindows8OrGreater(void) { return IsWindowsVersionOrGreater(6, 2, 0); }
static __inline BOOL IsWindows8Point1OrGreater(void) { return IsWindowsVersionOrGreater(6, 3, 0); }
static __inline BOOL IsWindows10OrGreater(void) { return IsWindowsVersionOrGreater(10, 0, 0); }

static __inline BOOL IsWindowsServer(void) {
  OSVERSIONINFOEXW workstation = {sizeof workstation};
  workstation.wProductType = VER_NT_WORKSTATION;
  return !VerifyVersionInfoW(&workstation, VER_PRODUCT_TYPE, VerSetConditionMask(0, VER_PRODUCT_TYPE, VER_EQUAL));
}
