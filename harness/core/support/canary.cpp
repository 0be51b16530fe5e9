// Proves a variant before any of its cells is believed. It says what it was built as, then exits or, given an argument, crashes.
#include <exception> // a compiler that is too old for the C++ library fails here, once
#include <stdio.h>
#include <string.h>

#ifdef _WIN32
extern "C" __declspec(dllimport) void *__stdcall GetModuleHandleA(const char *);

// A module's path does not tell whose it is, but Wine signs its own.
static void say_whose(const char *name) {
  const char *module = static_cast<const char *>(GetModuleHandleA(name));
  if (module) printf("%s %s\n", name, memcmp(module + 64, "Wine builtin DLL", 16) == 0 ? "wine" : "microsoft");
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
#ifdef _WIN32
  say_whose("ucrtbase.dll");
  say_whose("vcruntime140.dll");
#endif
  volatile int *volatile null = 0;
  if (count > 1) *null = 1;
  return 42;
}
