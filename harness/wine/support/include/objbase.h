/* This has no guard, since Wine's COM headers include each other in a circle, and rely on reading this one twice. */
#include_next <objbase.h>

#if defined(__cplusplus) && !defined(IID_PPV_ARGS)
extern "C++" template <class _Interface> void **__ehmatrix_as_void(_Interface **_Place) { return reinterpret_cast<void **>(_Place); }
#define IID_PPV_ARGS(place) __uuidof(**(place)), __ehmatrix_as_void(place)
#endif

#ifndef IFACEMETHOD
#define IFACEMETHOD(method) STDMETHOD(method)
#define IFACEMETHOD_(type, method) STDMETHOD_(type, method)
#endif
