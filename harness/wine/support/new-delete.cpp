// Weak, so that a probe may replace any of them.
#include <new.h>
#include <vcruntime_exception.h>

#define REPLACEABLE __attribute__((weak))

// Declared here, since this is compiled for every toolchain and <stdlib.h> is slow to read.
extern "C" {
__declspec(dllimport) void *malloc(size_t);
__declspec(dllimport) void free(void *);
__declspec(dllimport) void *_aligned_malloc(size_t, size_t);
__declspec(dllimport) void _aligned_free(void *);

#ifdef EHMATRIX_WINE_CRT
// Wine's _set_new_handler forgets the handler that it is given.
static _PNH runtime_handler;
_PNH _query_new_handler() { return runtime_handler; }
_PNH _set_new_handler(_PNH handler) { return __atomic_exchange_n(&runtime_handler, handler, __ATOMIC_SEQ_CST); }
#endif
}

using std::align_val_t;
using std::nothrow_t;

const nothrow_t std::nothrow{};

/** Returns if the new handler says that another try is worthwhile. */
static void handle_failure(size_t size) {
  const _PNH handler = _query_new_handler();
  if (handler && handler(size)) return;
  if (size == static_cast<size_t>(-1)) throw std::bad_array_new_length();
  throw std::bad_alloc();
}

REPLACEABLE void *operator new(size_t size) {
  for (;; handle_failure(size)) {
    if (void *block = malloc(size ? size : 1)) return block;
  }
}

REPLACEABLE void *operator new(size_t size, align_val_t alignment) {
  for (;; handle_failure(size)) {
    if (void *block = _aligned_malloc(size ? size : 1, static_cast<size_t>(alignment))) return block;
  }
}

#define OR_NULL(allocation) try { return allocation; } catch (...) { return nullptr; }

REPLACEABLE void *operator new(size_t size, const nothrow_t &) noexcept { OR_NULL(operator new(size)) }
REPLACEABLE void *operator new[](size_t size) { return operator new(size); }
REPLACEABLE void *operator new[](size_t size, const nothrow_t &tag) noexcept { return operator new(size, tag); }
REPLACEABLE void operator delete(void *block) noexcept { free(block); }
REPLACEABLE void operator delete(void *block, size_t) noexcept { operator delete(block); }
REPLACEABLE void operator delete(void *block, const nothrow_t &) noexcept { operator delete(block); }
REPLACEABLE void operator delete[](void *block) noexcept { operator delete(block); }
REPLACEABLE void operator delete[](void *block, size_t) noexcept { operator delete[](block); }
REPLACEABLE void operator delete[](void *block, const nothrow_t &) noexcept { operator delete[](block); }

REPLACEABLE void *operator new(size_t size, align_val_t to, const nothrow_t &) noexcept { OR_NULL(operator new(size, to)) }
REPLACEABLE void *operator new[](size_t size, align_val_t to) { return operator new(size, to); }
REPLACEABLE void *operator new[](size_t size, align_val_t to, const nothrow_t &) noexcept { OR_NULL(operator new[](size, to)) }
REPLACEABLE void operator delete(void *block, align_val_t) noexcept { _aligned_free(block); }
REPLACEABLE void operator delete(void *block, size_t, align_val_t to) noexcept { operator delete(block, to); }
REPLACEABLE void operator delete(void *block, align_val_t to, const nothrow_t &) noexcept { operator delete(block, to); }
REPLACEABLE void operator delete[](void *block, align_val_t to) noexcept { operator delete(block, to); }
REPLACEABLE void operator delete[](void *block, size_t, align_val_t to) noexcept { operator delete[](block, to); }
REPLACEABLE void operator delete[](void *block, align_val_t to, const nothrow_t &) noexcept { operator delete[](block, to); }

// The standard's handler is called through the C runtime's, so setting one replaces the other, as on Windows.
static std::new_handler standard_handler;

static int call_standard_handler(size_t) {
  standard_handler();
  return 1;
}

std::new_handler std::set_new_handler(new_handler handler) noexcept {
  const new_handler before = __atomic_exchange_n(&standard_handler, handler, __ATOMIC_SEQ_CST);
  _set_new_handler(handler ? call_standard_handler : nullptr);
  return before;
}

std::new_handler std::get_new_handler() noexcept { return standard_handler; }
