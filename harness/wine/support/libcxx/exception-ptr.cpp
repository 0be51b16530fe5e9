/*
 * The functions behind exception_ptr, for where Microsoft's msvcp140.dll is absent. Wine's rethrow without copying, and
 * then destroy the object twice. These only copy and raise: catching and unwinding stay the runtime's.
 * As on Windows, the object is copied once when it is captured and once more each time that it is rethrown.
 */
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#include <stdlib.h>
#include <string.h>
#include <vcruntime_exception.h>

extern "C" __declspec(dllimport) EXCEPTION_RECORD **__current_exception();

namespace {

const DWORD CXX_THROW = 0xE06D7363, CXX_MAGIC = 0x19930520;
enum Parameter { MAGIC, OBJECT, THROW_INFO, MODULE };

// On x86 a throw names no module, and what is an offset elsewhere is an address.
const bool HAS_MODULE = sizeof(void *) == 8;
const DWORD PARAMETERS = HAS_MODULE ? MODULE + 1 : MODULE;

using Destructor = void __thiscall(void *);
using CopyConstructor = void __thiscall(void *, void *);
using VirtualBaseCopyConstructor = void __thiscall(void *, void *, int);

// What the compiler writes about a thrown type. Each int that names something is an offset in the module.
struct ThrowInfo {
  unsigned attributes;
  int destructor, unused, types;
};
struct ThrownType {
  enum { IS_PLAIN = 1, HAS_VIRTUAL_BASE = 4 };
  unsigned properties;
  int type_info, displacements[3], size, copy_constructor;
};

template <class T> T *in_module(const EXCEPTION_RECORD &record, int offset) {
  return reinterpret_cast<T *>((HAS_MODULE ? record.ExceptionInformation[MODULE] : 0) + offset);
}

bool is_throw(const EXCEPTION_RECORD &record) {
  return record.ExceptionCode == CXX_THROW && record.NumberParameters == PARAMETERS && record.ExceptionInformation[THROW_INFO];
}

const ThrowInfo &info_of(const EXCEPTION_RECORD &record) {
  return *reinterpret_cast<const ThrowInfo *>(record.ExceptionInformation[THROW_INFO]);
}

void *object_of(const EXCEPTION_RECORD &record) { return reinterpret_cast<void *>(record.ExceptionInformation[OBJECT]); }

/** After their count, the types that can catch the object start with its own. */
const ThrownType &type_of(const EXCEPTION_RECORD &record) {
  return *in_module<ThrownType>(record, in_module<int>(record, info_of(record).types)[1]);
}

/** Makes `record` describe a copy of its object, which is put at `place`. */
void copy_object(EXCEPTION_RECORD &record, void *place) {
  const ThrownType &type = type_of(record);
  if ((type.properties & ThrownType::IS_PLAIN) || !type.copy_constructor) memcpy(place, object_of(record), type.size);
  else if (type.properties & ThrownType::HAS_VIRTUAL_BASE) in_module<VirtualBaseCopyConstructor>(record, type.copy_constructor)(place, object_of(record), 1);
  else in_module<CopyConstructor>(record, type.copy_constructor)(place, object_of(record));
  record.ExceptionInformation[OBJECT] = reinterpret_cast<ULONG_PTR>(place);
}

/** The object's copy follows it. It comes from malloc, which every module shares and no probe replaces. */
struct alignas(2 * sizeof(void *)) Captured {
  long references;
  EXCEPTION_RECORD record;
};

struct Pointer {
  Captured *captured;
  void *unused;
};

Captured *&held(const void *pointer) { return static_cast<Pointer *>(const_cast<void *>(pointer))->captured; }

/** If the copy constructor throws, what it threw is captured instead; and if that fails too, a bad_exception. */
Captured *capture(EXCEPTION_RECORD record, int failures = 0) {
  auto *captured = static_cast<Captured *>(malloc(sizeof(Captured) + (is_throw(record) ? type_of(record).size : 0)));
  if (!captured) abort();
  try {
    if (is_throw(record)) copy_object(record, captured + 1);
  } catch (...) {
    free(captured);
    if (failures == 0) return capture(**__current_exception(), 1);
    try {
      throw std::bad_exception();
    } catch (...) {
      return capture(**__current_exception(), 2);
    }
  }
  record.ExceptionRecord = nullptr;
  *captured = {1, record};
  return captured;
}

void release(Captured *captured) {
  if (!captured || __atomic_sub_fetch(&captured->references, 1, __ATOMIC_SEQ_CST) > 0) return;
  const EXCEPTION_RECORD &record = captured->record;
  if (is_throw(record) && info_of(record).destructor) in_module<Destructor>(record, info_of(record).destructor)(object_of(record));
  free(captured);
}

Captured *retain(Captured *captured) {
  if (captured) __atomic_add_fetch(&captured->references, 1, __ATOMIC_SEQ_CST);
  return captured;
}

void replace(void *pointer, Captured *captured) {
  Captured *before = held(pointer);
  held(pointer) = captured;
  release(before);
}

} // namespace

void __ExceptionPtrCreate(void *pointer) { *static_cast<Pointer *>(pointer) = {}; }
void __ExceptionPtrDestroy(void *pointer) { release(held(pointer)); }
void __ExceptionPtrCopy(void *to, const void *from) { *static_cast<Pointer *>(to) = {retain(held(from))}; }
void __ExceptionPtrAssign(void *to, const void *from) { replace(to, retain(held(from))); }
bool __ExceptionPtrCompare(const void *one, const void *other) { return held(one) == held(other); }
bool __ExceptionPtrToBool(const void *pointer) { return held(pointer); }

void __ExceptionPtrSwap(void *one, void *other) {
  Captured *first = held(one);
  held(one) = held(other);
  held(other) = first;
}

void __ExceptionPtrCurrentException(void *pointer) {
  if (const EXCEPTION_RECORD *current = *__current_exception()) replace(pointer, capture(*current));
}

void __ExceptionPtrCopyException(void *pointer, const void *object, const void *info) {
  MEMORY_BASIC_INFORMATION module;
  VirtualQuery(info, &module, sizeof module);
  const auto word = [](const void *address) { return reinterpret_cast<ULONG_PTR>(address); };
  replace(pointer, capture({CXX_THROW, EXCEPTION_NONCONTINUABLE, nullptr, nullptr, PARAMETERS,
                            {CXX_MAGIC, word(object), word(info), word(module.AllocationBase)}}));
}

void __ExceptionPtrRethrow(const void *pointer) {
  if (!held(pointer)) throw std::bad_exception();
  EXCEPTION_RECORD record = held(pointer)->record;
  // The runtime expects a thrown object on the stack, and destroys it when the handler ends.
  if (is_throw(record)) copy_object(record, __builtin_alloca(type_of(record).size));
  RaiseException(record.ExceptionCode, record.ExceptionFlags, record.NumberParameters, record.ExceptionInformation);
  abort();
}
