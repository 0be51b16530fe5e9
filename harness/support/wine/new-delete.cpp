// Weak, so that a probe may replace any of them.
#include <new>
#include <stdlib.h>

#define REPLACEABLE __attribute__((weak))

const std::nothrow_t std::nothrow{};

REPLACEABLE void *operator new(size_t size) {
  if (void *block = malloc(size ? size : 1)) return block;
  if (size == static_cast<size_t>(-1)) throw std::bad_array_new_length();
  throw std::bad_alloc();
}

REPLACEABLE void *operator new(size_t size, const std::nothrow_t &) noexcept {
  try {
    return operator new(size);
  } catch (...) {
    return nullptr;
  }
}

REPLACEABLE void *operator new[](size_t size) { return operator new(size); }
REPLACEABLE void *operator new[](size_t size, const std::nothrow_t &tag) noexcept { return operator new(size, tag); }
REPLACEABLE void operator delete(void *block) noexcept { free(block); }
REPLACEABLE void operator delete(void *block, size_t) noexcept { operator delete(block); }
REPLACEABLE void operator delete(void *block, const std::nothrow_t &) noexcept { operator delete(block); }
REPLACEABLE void operator delete[](void *block) noexcept { operator delete(block); }
REPLACEABLE void operator delete[](void *block, size_t) noexcept { operator delete[](block); }
REPLACEABLE void operator delete[](void *block, const std::nothrow_t &) noexcept { operator delete[](block); }
