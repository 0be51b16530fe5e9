// Proves a variant before any of its cells is believed. It says what it was built as, then exits or, given an argument, crashes.
#include <exception> // a compiler that is too old for the C++ library fails here, once
#include <stdio.h>
#include <string.h>

#ifdef _WIN32
// Declared as windows.h does, which is slow to compile and which a variant's flags may still include.
struct HINSTANCE__;
struct HRSRC__;
extern "C" {
__declspec(dllimport) HINSTANCE__ *__stdcall GetModuleHandleA(const char *);
__declspec(dllimport) HINSTANCE__ *__stdcall LoadLibraryA(const char *);
__declspec(dllimport) HRSRC__ *__stdcall FindResourceA(HINSTANCE__ *, const char *, const char *);
__declspec(dllimport) void *__stdcall LoadResource(HINSTANCE__ *, HRSRC__ *);
}

static bool say_if_loaded(const char *name) {
  HINSTANCE__ *module = GetModuleHandleA(name);
  if (!module) return false;
  HRSRC__ *version = FindResourceA(module, "#1", "#16");
  unsigned short parts[4] = {}; // the file version in VS_FIXEDFILEINFO
  if (version) memcpy(parts, static_cast<const char *>(LoadResource(module, version)) + 48, sizeof parts);
  printf("loaded %s %d.%d.%d.%d ", name, parts[1], parts[0], parts[3], parts[2]);
  for (int at = 64; at < 80; at++) printf("%02x", reinterpret_cast<const unsigned char *>(module)[at]); // its DOS stub
  printf("\n");
  return true;
}

// The canary needs only the first. Programs that throw get the newer frame handler and exception_ptr from the others.
static void say_cxx_runtime(const char *first, const char *second, const char *third) {
  if (!say_if_loaded(first)) return;
  if (LoadLibraryA(second)) say_if_loaded(second);
  if (LoadLibraryA(third)) say_if_loaded(third);
}
#endif

int main(int count, char **) {
  // Never flushed: it must survive the crash all the same.
#if defined _M_ARM64 || defined __aarch64__
  printf("arch arm64\n");
#elif defined _M_X64 || defined __x86_64__
  printf("arch x64\n");
#else
  printf("arch x86\n");
#endif
#if defined _CPPUNWIND || defined __cpp_exceptions
  printf("exceptions on\n");
#else
  printf("exceptions off\n");
#endif
  volatile int *volatile unmapped = reinterpret_cast<int *>(16); // UBSan would stop a null write before it faults
  if (count > 1) *unmapped = 1;
#ifdef _WIN32
  say_if_loaded("msvcrt.dll");
  say_if_loaded("ucrtbase.dll");
  say_if_loaded("ucrtbased.dll");
  say_cxx_runtime("vcruntime140.dll", "vcruntime140_1.dll", "msvcp140.dll");
  say_cxx_runtime("vcruntime140d.dll", "vcruntime140_1d.dll", "msvcp140d.dll");
#endif
  return 42;
}
