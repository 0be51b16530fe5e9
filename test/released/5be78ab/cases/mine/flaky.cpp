#include <chrono>
#include <cstdio>
int main() {
  std::printf("%lld\n", static_cast<long long>(std::chrono::system_clock::now().time_since_epoch().count()));
}
