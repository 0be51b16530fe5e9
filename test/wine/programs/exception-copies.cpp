// Tells when exception_ptr copies and destroys the object, and what it holds in the odd cases.
#include <cstdio>
#include <exception>
#include <windows.h>

struct Base {};
struct Counted : virtual Base {
  int generation = 0;
  Counted() = default;
  Counted(const Counted &from) : generation(from.generation + 1) { std::printf("copy %d\n", generation); }
  ~Counted() { std::printf("end %d\n", generation); }
};

struct Uncopyable {
  Uncopyable() = default;
  Uncopyable(const Uncopyable &) { throw 'c'; }
};

template <class Work> std::exception_ptr capture(Work work) {
  try { work(); } catch (...) { return std::current_exception(); }
  return nullptr;
}

__declspec(noinline) void raise_own() { RaiseException(0xE0000042, 0, 0, nullptr); }
void rethrow(const std::exception_ptr &held) { std::rethrow_exception(held); }
int shown(DWORD code) { return std::printf("code %lX\n", code) > 0; }
void code_of(const std::exception_ptr &held) { __try { rethrow(held); } __except (shown(GetExceptionCode())) {} }

int main() {
  std::exception_ptr held = capture([] { throw Counted(); }), other;
  std::swap(held, other);
  try { std::rethrow_exception(other); } catch (const Base &) { std::puts("caught"); }
  other = nullptr;
  try { std::rethrow_exception(held); } catch (const std::bad_exception &) { std::puts("null"); }
  try { std::rethrow_exception(capture([] { throw Uncopyable(); })); } catch (char) { std::puts("from the copy"); }
  code_of(capture(raise_own));
}
