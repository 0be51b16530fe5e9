#pragma once
#include <vcruntime_exception.h>

struct __std_type_info_data {
  const char *readable;
  const char decorated[1];
};
struct __declspec(align(16)) __type_info_node {
  void *list[2];
};
extern "C" {
__declspec(dllimport) int __std_type_info_compare(const __std_type_info_data *, const __std_type_info_data *);
__declspec(dllimport) size_t __std_type_info_hash(const __std_type_info_data *);
__declspec(dllimport) const char *__std_type_info_name(__std_type_info_data *, __type_info_node *);
}
__declspec(selectany) __type_info_node __type_info_root_node;

class type_info {
  mutable __std_type_info_data data;

public:
  type_info(const type_info &) = delete;
  type_info &operator=(const type_info &) = delete;
  virtual ~type_info() noexcept;
  bool operator==(const type_info &other) const noexcept { return __std_type_info_compare(&data, &other.data) == 0; }
  bool operator!=(const type_info &other) const noexcept { return !(*this == other); }
  bool before(const type_info &other) const noexcept { return __std_type_info_compare(&data, &other.data) < 0; }
  size_t hash_code() const noexcept { return __std_type_info_hash(&data); }
  const char *name() const noexcept { return __std_type_info_name(&data, &__type_info_root_node); }
  const char *raw_name() const noexcept { return data.decorated; }
};

namespace std {
using ::type_info;

#if _HAS_EXCEPTIONS
class bad_cast : public exception {
public:
  bad_cast() noexcept : exception("bad cast", 1) {}
};

class bad_typeid : public exception {
public:
  bad_typeid() noexcept : exception("bad typeid", 1) {}
};

class __non_rtti_object : public bad_typeid {};
#endif
} // namespace std
