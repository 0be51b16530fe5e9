#pragma once
#include_next <malloc.h>

#define _HEAP_MAXREQ (~(size_t)0x1F)
#define _ALLOCA_S_THRESHOLD 1024
#define _ALLOCA_S_MARKER_SIZE 16
#define _ALLOCA_S_STACK_MARKER 0xCCCC
#define _ALLOCA_S_HEAP_MARKER 0xDDDD

_CRT_BEGIN_C_HEADER
_ACRTIMP int _resetstkoflw(void), _callnewh(size_t);
_ACRTIMP intptr_t _get_heap_handle(void);
_ACRTIMP size_t _aligned_msize(void *, size_t, size_t);

/* A small block is on the stack and a large one on the heap. A marker before it tells _freea which. */
static __inline void *__ehmatrix_marked(void *_Block, unsigned int _Marker) {
  if (!_Block) return NULL;
  *(unsigned int *)_Block = _Marker;
  return (char *)_Block + _ALLOCA_S_MARKER_SIZE;
}

static __inline void _freea(void *_Memory) {
  unsigned int *_Block = _Memory ? (unsigned int *)((char *)_Memory - _ALLOCA_S_MARKER_SIZE) : NULL;
  if (_Block && *_Block == _ALLOCA_S_HEAP_MARKER) free(_Block);
}
_CRT_END_C_HEADER

#define _malloca(size)                                                                                  \
  ((size_t)(size) <= _ALLOCA_S_THRESHOLD - _ALLOCA_S_MARKER_SIZE                                        \
       ? __ehmatrix_marked(_alloca((size) + _ALLOCA_S_MARKER_SIZE), _ALLOCA_S_STACK_MARKER)             \
   : (size_t)(size) <= _HEAP_MAXREQ                                                                     \
       ? __ehmatrix_marked(malloc((size_t)(size) + _ALLOCA_S_MARKER_SIZE), _ALLOCA_S_HEAP_MARKER)       \
       : NULL)
