// libc++'s thread.cpp is built to call this. On Windows its own join would wait for ever where the standard requires an exception.
#include <__thread/support.h>
#include <cerrno>

_LIBCPP_BEGIN_NAMESPACE_STD
int __join_another_thread(__libcpp_thread_t *thread) {
  return __libcpp_thread_get_id(thread) == __libcpp_thread_get_current_id() ? EDEADLK : __libcpp_thread_join(thread);
}
_LIBCPP_END_NAMESPACE_STD
