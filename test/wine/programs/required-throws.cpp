// Where the standard requires an exception and the library depends on the target: the width of long and wchar_t, the C runtime, Win32.
// Prints each check that goes wrong.
#define _LIBCPP_DISABLE_DEPRECATION_WARNINGS
#include <bitset>
#include <codecvt>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <future>
#include <locale>
#include <memory_resource>
#include <mutex>
#include <sstream>
#include <string>
#include <thread>
#include <vector>

template <class Error, class Work, class Check> void expect(const char *text, Work work, Check isRight) {
  try {
    work();
    std::printf("no exception: %s\n", text);
  } catch (const Error &error) {
    if (!isRight(error)) std::printf("wrong code: %s\n", text);
  } catch (...) {
    std::printf("wrong type: %s\n", text);
  }
}
#define THROWS(Error, ...) expect<std::Error>(#__VA_ARGS__, [&] { (void)(__VA_ARGS__); }, [](auto &) { return true; })
#define FAILS(name, ...) \
  expect<std::system_error>(#__VA_ARGS__, [&] { (void)(__VA_ARGS__); }, [](auto &e) { return e.code() == std::errc::name; })
#define HOLDS(...) (void)((__VA_ARGS__) || std::printf("false: %s\n", #__VA_ARGS__))

template <class Number> void read(const char *text) {
  std::istringstream in(text);
  in.exceptions(std::ios::failbit);
  Number number;
  in >> number;
}

void numbers() {
  THROWS(overflow_error, std::bitset<33>().set(32).to_ulong());
  THROWS(overflow_error, std::bitset<64>().set(63).to_ulong());
  THROWS(overflow_error, std::bitset<65>().set(32).to_ulong());
  THROWS(overflow_error, std::bitset<65>().set(64).to_ullong());
  HOLDS(std::bitset<50>(0xFFFFFFFF).to_ulong() == 0xFFFFFFFF);
  HOLDS(std::bitset<50>().set(49).to_ullong() == 1ull << 49);
  THROWS(out_of_range, std::stoi("2147483648"));
  THROWS(out_of_range, std::stol("-2147483649"));
  THROWS(out_of_range, std::stoul("4294967296"));
  THROWS(out_of_range, std::stoll("9223372036854775808"));
  THROWS(out_of_range, std::stoull("18446744073709551616"));
  THROWS(out_of_range, std::stof("1e39"));
  THROWS(out_of_range, std::stod("1e309"));
  THROWS(out_of_range, std::stold("1e5000"));
  THROWS(out_of_range, std::stoi(L"2147483648"));
  THROWS(out_of_range, std::stoul(L"4294967296"));
  THROWS(out_of_range, std::stoull(L"18446744073709551616"));
  THROWS(out_of_range, std::stof(L"1e39"));
  THROWS(out_of_range, std::stod(L"1e309"));
  THROWS(invalid_argument, std::stoi("-"));
  THROWS(invalid_argument, std::stoull(" "));
  THROWS(invalid_argument, std::stod("."));
  THROWS(invalid_argument, std::stoi(L"-"));
  THROWS(invalid_argument, std::stof(L"e"));
  THROWS(ios::failure, read<int>("2147483648"));
  THROWS(ios::failure, read<long>("2147483648"));
  THROWS(ios::failure, read<unsigned long>("4294967296"));
  THROWS(ios::failure, read<float>("1e39"));
  THROWS(ios::failure, read<double>("1e309"));
}

void sizes() {
  const size_t most = size_t(-1);
  THROWS(length_error, std::wstring().reserve(most));
  THROWS(length_error, std::vector<bool>().reserve(most));
  THROWS(length_error, std::vector<long>(most / 2));
  THROWS(bad_array_new_length, std::allocator<long>().allocate(most / 2));
  THROWS(bad_alloc, std::pmr::new_delete_resource()->allocate(most - 4095, 64));
}

void platform() {
  THROWS(runtime_error, std::locale("no such locale"));
  THROWS(range_error, std::wstring_convert<std::codecvt_utf8_utf16<wchar_t>>().from_bytes("\xFF"));
  THROWS(range_error, std::wstring_convert<std::codecvt_utf8<wchar_t>>().from_bytes("\xF0\x9F\x98\x80"));
  THROWS(ios::failure, std::ifstream("absent").exceptions(std::ios::failbit));
  FAILS(no_such_file_or_directory, std::filesystem::file_size("absent"));
  FAILS(no_such_file_or_directory, std::filesystem::canonical("absent"));
  FAILS(no_such_file_or_directory, std::filesystem::directory_iterator("absent"));
  FAILS(no_such_file_or_directory, std::filesystem::rename("absent", "other"));
}

void threads() {
  std::mutex mutex;
  FAILS(operation_not_permitted, std::unique_lock<std::mutex>().lock());
  FAILS(resource_deadlock_would_occur, std::unique_lock<std::mutex>(mutex).lock());
  FAILS(invalid_argument, std::thread().join());
  FAILS(invalid_argument, std::thread().detach());
  std::promise<void> started, tried;
  std::thread own([&] {
    started.get_future().wait();
    FAILS(resource_deadlock_would_occur, own.join());
    tried.set_value();
  });
  started.set_value();
  tried.get_future().wait();
  own.join();
}

int main() {
  numbers();
  sizes();
  platform();
  threads();
  std::puts("done");
}
