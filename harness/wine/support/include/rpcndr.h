/* Wine 8 attaches no id to an interface, so __uuidof would reject them all. */
#pragma once
#include_next <rpcndr.h>

#ifdef __cplusplus
#undef DECLSPEC_UUID
#undef MIDL_INTERFACE
#define DECLSPEC_UUID(id) __declspec(uuid(id))
#define MIDL_INTERFACE(id) struct __declspec(uuid(id)) __declspec(novtable)
#endif
