// Each line of output is one part of the C++ library at work, with an exception passing through it where it has one.
#include <any>
#include <atomic>
#include <condition_variable>
#include <coroutine>
#include <filesystem>
#include <fstream>
#include <functional>
#include <future>
#include <iostream>
#include <map>
#include <memory>
#include <optional>
#include <sstream>
#include <thread>
#include <variant>
#include <vector>
using namespace std;

template <class Error, class Work> void expect(const char *name, Work work) {
  try {
    work();
    cout << name << " threw nothing\n";
  } catch (const Error &) {
    cout << name << '\n';
  }
}

struct Task {
  struct promise_type {
    exception_ptr error;
    Task get_return_object() { return {coroutine_handle<promise_type>::from_promise(*this)}; }
    suspend_always initial_suspend() { return {}; }
    suspend_always final_suspend() noexcept { return {}; }
    void return_void() {}
    void unhandled_exception() { error = current_exception(); }
  };
  coroutine_handle<promise_type> handle;
};

Task failing() {
  throw range_error("in a coroutine");
  co_return;
}

struct alignas(256) Aligned {};

int main() {
  expect<out_of_range>("vector", [] { (void)vector<int>(2).at(2); });
  expect<out_of_range>("map", [] { (void)map<string, int>().at("x"); });
  expect<invalid_argument>("stod", [] { (void)stod("x"); });
  expect<bad_optional_access>("optional", [] { (void)optional<int>().value(); });
  expect<bad_variant_access>("variant", [] { (void)get<1>(variant<int, string>()); });
  expect<bad_any_cast>("any", [] { (void)any_cast<int>(any(1.5)); });
  expect<bad_function_call>("function", [] { function<void()>()(); });
  expect<bad_weak_ptr>("weak_ptr", [] { (void)shared_ptr<int>(weak_ptr<int>()); });
  expect<ios::failure>("stream", [] { ifstream in; in.exceptions(ios::failbit); in.open("absent"); });
  expect<filesystem::filesystem_error>("filesystem", [] { (void)filesystem::file_size("absent"); });
  expect<domain_error>("async", [] { async(launch::async, [] { throw domain_error("x"); }).get(); });
  expect<future_error>("broken promise", [] { auto result = promise<int>().get_future(); result.get(); });
  expect<int>("make_exception_ptr", [] { rethrow_exception(make_exception_ptr(7)); });
  expect<int>("nested", [] {
    try {
      try { throw 7; } catch (...) { throw_with_nested(runtime_error("outer")); }
    } catch (const exception &outer) { rethrow_if_nested(outer); }
  });
  expect<int>("call_once", [] { once_flag once; call_once(once, [] { throw 7; }); });
  expect<range_error>("coroutine", [] { auto handle = failing().handle; handle(); rethrow_exception(handle.promise().error); });
  expect<int>("new handler", [] { set_new_handler([] { throw 7; }); volatile size_t huge = size_t(-1) / 2; cout << operator new(huge); });

  atomic<int> count = 0;
  jthread([&] { count++; }).join();
  ostringstream text;
  text << count << ' ' << 1.5 << ' ' << reinterpret_cast<uintptr_t>(make_unique<Aligned>().get()) % 256;
  cout << text.str() << '\n';

  // With `using namespace std` these names must not be ambiguous.
  set_terminate([] { cout << "terminate" << endl; _Exit(0); });
  terminate();
}
