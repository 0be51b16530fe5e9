// In place of libc++'s exception.cpp and new_helpers.cpp, most of which the runtime and new-delete.cpp provide.
#include <exception>
#include <new>

// The functions behind exception_ptr are not always in a DLL: see exception-ptr.cpp.
#undef _LIBCPP_CRT_FUNC
#define _LIBCPP_CRT_FUNC
#include <support/runtime/exception_pointer_msvc.ipp>

void std::__throw_bad_alloc() { throw bad_alloc(); }
