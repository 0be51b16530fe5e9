/* The layout is the one that the runtime's own exceptions have, such as the bad_cast of a dynamic_cast. */
#pragma once
#include <eh.h>

#ifndef _HAS_EXCEPTIONS
#define _HAS_EXCEPTIONS 1
#endif

struct __std_exception_data {
  const char *text;
  bool owned;
};
extern "C" __declspec(dllimport) void __std_exception_copy(const __std_exception_data *, __std_exception_data *);
extern "C" __declspec(dllimport) void __std_exception_destroy(__std_exception_data *);

/* Without _HAS_EXCEPTIONS the C++ library defines simpler ones. */
#if _HAS_EXCEPTIONS
namespace std {
class exception {
  __std_exception_data data{};

public:
  exception() noexcept {}
  explicit exception(const char *text) noexcept {
    const __std_exception_data borrowed{text, true};
    __std_exception_copy(&borrowed, &data);
  }
  exception(const char *literal, int) noexcept : data{literal, false} {}
  exception(const exception &other) noexcept { __std_exception_copy(&other.data, &data); }
  exception &operator=(const exception &other) noexcept {
    if (this != &other) {
      __std_exception_destroy(&data);
      __std_exception_copy(&other.data, &data);
    }
    return *this;
  }
  virtual ~exception() noexcept { __std_exception_destroy(&data); }
  virtual const char *what() const { return data.text ? data.text : "Unknown exception"; }
};

class bad_exception : public exception {
public:
  bad_exception() noexcept : exception("bad exception", 1) {}
};

class bad_alloc : public exception {
  friend class bad_array_new_length;
  bad_alloc(const char *literal) noexcept : exception(literal, 1) {}

public:
  bad_alloc() noexcept : bad_alloc("bad allocation") {}
};

class bad_array_new_length : public bad_alloc {
public:
  bad_array_new_length() noexcept : bad_alloc("bad array new length") {}
};
} // namespace std
#endif
