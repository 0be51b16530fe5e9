/* This replaces Wine's crtdbg.h, which lacks most of these, and which under _DEBUG passes assert off as the debug runtime. */
#pragma once
#include <corecrt.h>

#define _CRT_WARN 0
#define _CRT_ERROR 1
#define _CRT_ASSERT 2
#define _CRT_ERRCNT 3

#define _CRTDBG_MODE_FILE 0x1
#define _CRTDBG_MODE_DEBUG 0x2
#define _CRTDBG_MODE_WNDW 0x4
#define _CRTDBG_REPORT_MODE (-1)

typedef void *_HFILE;
#define _CRTDBG_INVALID_HFILE ((_HFILE)(intptr_t)-1)
#define _CRTDBG_HFILE_ERROR ((_HFILE)(intptr_t)-2)
#define _CRTDBG_FILE_STDOUT ((_HFILE)(intptr_t)-4)
#define _CRTDBG_FILE_STDERR ((_HFILE)(intptr_t)-5)
#define _CRTDBG_REPORT_FILE ((_HFILE)(intptr_t)-6)

#define _CRTDBG_ALLOC_MEM_DF 0x01
#define _CRTDBG_DELAY_FREE_MEM_DF 0x02
#define _CRTDBG_CHECK_ALWAYS_DF 0x04
#define _CRTDBG_CHECK_CRT_DF 0x10
#define _CRTDBG_LEAK_CHECK_DF 0x20
#define _CRTDBG_CHECK_DEFAULT_DF 0
#define _CRTDBG_CHECK_EVERY_16_DF 0x00100000
#define _CRTDBG_CHECK_EVERY_128_DF 0x00800000
#define _CRTDBG_CHECK_EVERY_1024_DF 0x04000000
#define _CRTDBG_REPORT_FLAG (-1)

#define _CRT_RPTHOOK_INSTALL 0
#define _CRT_RPTHOOK_REMOVE 1
#define _HOOK_ALLOC 1
#define _HOOK_REALLOC 2
#define _HOOK_FREE 3

#define _FREE_BLOCK 0
#define _NORMAL_BLOCK 1
#define _CRT_BLOCK 2
#define _IGNORE_BLOCK 3
#define _CLIENT_BLOCK 4
#define _MAX_BLOCKS 5
#define _BLOCK_TYPE(block) ((block) & 0xFFFF)
#define _BLOCK_SUBTYPE(block) ((block) >> 16 & 0xFFFF)

typedef int (*_CRT_REPORT_HOOK)(int, char *, int *);
typedef int (*_CRT_REPORT_HOOKW)(int, wchar_t *, int *);
typedef int (*_CRT_ALLOC_HOOK)(int, void *, size_t, int, long, const unsigned char *, int);
typedef void (*_CRT_DUMP_CLIENT)(void *, size_t);

typedef struct _CrtMemState {
  struct _CrtMemBlockHeader *pBlockHeader;
  size_t lCounts[_MAX_BLOCKS], lSizes[_MAX_BLOCKS], lHighWaterCount, lTotalCount;
} _CrtMemState;

/* Without _DEBUG, each of these does nothing and evaluates no argument. With it, each needs the debug runtime, which Wine lacks. */
#ifdef _DEBUG
_CRT_BEGIN_C_HEADER
int _CrtDbgReport(int, const char *, int, const char *, const char *, ...);
_CRT_END_C_HEADER
#define __EHMATRIX_DEBUG_ONLY(type, value) ((type)(intptr_t)_CrtDbgReport(0, 0, 0, 0, 0))
#else
#define __EHMATRIX_DEBUG_ONLY(type, value) ((type)value)
#endif

#ifndef _ASSERT
#define _ASSERT(expression) __EHMATRIX_DEBUG_ONLY(void, 0)
#endif
#ifndef _ASSERTE
#define _ASSERTE(expression) __EHMATRIX_DEBUG_ONLY(void, 0)
#endif
#ifndef _ASSERT_EXPR
#define _ASSERT_EXPR(expression, message) __EHMATRIX_DEBUG_ONLY(void, 0)
#endif
#define _STATIC_ASSERT(expression) _Static_assert(expression, #expression)

#define _CrtDbgBreak(...) __EHMATRIX_DEBUG_ONLY(void, 0)
#define _CrtDoForAllClientObjects(...) __EHMATRIX_DEBUG_ONLY(void, 0)
#define _CrtMemCheckpoint(...) __EHMATRIX_DEBUG_ONLY(void, 0)
#define _CrtMemDumpAllObjectsSince(...) __EHMATRIX_DEBUG_ONLY(void, 0)
#define _CrtMemDumpStatistics(...) __EHMATRIX_DEBUG_ONLY(void, 0)
#define _CrtCheckMemory(...) __EHMATRIX_DEBUG_ONLY(int, 1)
#define _CrtIsMemoryBlock(...) __EHMATRIX_DEBUG_ONLY(int, 1)
#define _CrtIsValidHeapPointer(...) __EHMATRIX_DEBUG_ONLY(int, 1)
#define _CrtIsValidPointer(...) __EHMATRIX_DEBUG_ONLY(int, 1)
#define _CrtDumpMemoryLeaks(...) __EHMATRIX_DEBUG_ONLY(int, 0)
#define _CrtMemDifference(...) __EHMATRIX_DEBUG_ONLY(int, 0)
#define _CrtSetDbgFlag(...) __EHMATRIX_DEBUG_ONLY(int, 0)
#define _CrtSetReportMode(...) __EHMATRIX_DEBUG_ONLY(int, 0)
#define _CrtSetReportHook2(...) __EHMATRIX_DEBUG_ONLY(int, 0)
#define _CrtSetReportHookW2(...) __EHMATRIX_DEBUG_ONLY(int, 0)
#define _CrtReportBlockType(...) __EHMATRIX_DEBUG_ONLY(int, -1)
#define _CrtSetBreakAlloc(...) __EHMATRIX_DEBUG_ONLY(long, 0)
#define _CrtSetDebugFillThreshold(...) __EHMATRIX_DEBUG_ONLY(size_t, 0)
#define _CrtSetReportFile(...) __EHMATRIX_DEBUG_ONLY(_HFILE, 0)
#define _CrtGetReportHook(...) __EHMATRIX_DEBUG_ONLY(_CRT_REPORT_HOOK, 0)
#define _CrtSetReportHook(...) __EHMATRIX_DEBUG_ONLY(_CRT_REPORT_HOOK, 0)
#define _CrtGetAllocHook(...) __EHMATRIX_DEBUG_ONLY(_CRT_ALLOC_HOOK, 0)
#define _CrtSetAllocHook(...) __EHMATRIX_DEBUG_ONLY(_CRT_ALLOC_HOOK, 0)
#define _CrtGetDumpClient(...) __EHMATRIX_DEBUG_ONLY(_CRT_DUMP_CLIENT, 0)
#define _CrtSetDumpClient(...) __EHMATRIX_DEBUG_ONLY(_CRT_DUMP_CLIENT, 0)

#define _RPTN(...) __EHMATRIX_DEBUG_ONLY(void, 0)
#define _RPT0 _RPTN
#define _RPT1 _RPTN
#define _RPT2 _RPTN
#define _RPT3 _RPTN
#define _RPT4 _RPTN
#define _RPT5 _RPTN
#define _RPTW0 _RPTN
#define _RPTW1 _RPTN
#define _RPTW2 _RPTN
#define _RPTW3 _RPTN
#define _RPTW4 _RPTN
#define _RPTW5 _RPTN
#define _RPTWN _RPTN
#define _RPTF0 _RPTN
#define _RPTF1 _RPTN
#define _RPTF2 _RPTN
#define _RPTF3 _RPTN
#define _RPTF4 _RPTN
#define _RPTF5 _RPTN
#define _RPTFN _RPTN
#define _RPTFW0 _RPTN
#define _RPTFW1 _RPTN
#define _RPTFW2 _RPTN
#define _RPTFW3 _RPTN
#define _RPTFW4 _RPTN
#define _RPTFW5 _RPTN
#define _RPTFWN _RPTN

#ifndef _DEBUG
#define _malloc_dbg(size, type, file, line) malloc(size)
#define _calloc_dbg(count, size, type, file, line) calloc(count, size)
#define _realloc_dbg(block, size, type, file, line) realloc(block, size)
#define _recalloc_dbg(block, count, size, type, file, line) _recalloc(block, count, size)
#define _expand_dbg(block, size, type, file, line) _expand(block, size)
#define _msize_dbg(block, type) _msize(block)
#define _free_dbg(block, type) free(block)
#define _aligned_malloc_dbg(size, alignment, file, line) _aligned_malloc(size, alignment)
#define _aligned_realloc_dbg(block, size, alignment, file, line) _aligned_realloc(block, size, alignment)
#define _aligned_free_dbg(block) _aligned_free(block)
#define _strdup_dbg(text, type, file, line) _strdup(text)
#define _wcsdup_dbg(text, type, file, line) _wcsdup(text)
#endif
