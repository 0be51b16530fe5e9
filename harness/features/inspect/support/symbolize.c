/*
 * Asks dbghelp for the functions and lines at the offsets in offsets.txt, in module.bin with its PDB beside it.
 * It writes them to answer.txt as `addr2line -a -f -i` would.
 */
#define _CRT_SECURE_NO_WARNINGS
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#include <dbghelp.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_NAME = 1000 };
static const DWORD64 BASE = 0x10000000;

/* Older releases of dbghelp lack these. */
static DWORD(WINAPI *count_inlined)(HANDLE, DWORD64);
static BOOL(WINAPI *first_inlined)(HANDLE, DWORD64, DWORD, DWORD64, DWORD64, DWORD *, DWORD *);
static BOOL(WINAPI *inlined_symbol)(HANDLE, DWORD64, ULONG, DWORD64 *, SYMBOL_INFO *);
static BOOL(WINAPI *inlined_line)(HANDLE, DWORD64, ULONG, DWORD64, DWORD *, IMAGEHLP_LINE64 *);

static void describe(FILE *answer, HANDLE process, DWORD64 address) {
  static union {
    SYMBOL_INFO info;
    char room[sizeof(SYMBOL_INFO) + MAX_NAME];
  } symbol;
  IMAGEHLP_LINE64 line = {sizeof line};
  DWORD64 past_symbol;
  DWORD past_line, context = 0, index;
  DWORD inlined = count_inlined && first_inlined && inlined_symbol && inlined_line ? count_inlined(process, address) : 0;
  if (inlined && !first_inlined(process, address, 0, address, address, &context, &index)) inlined = 0;
  for (index = 0; index <= inlined; index++, context++) {
    BOOL named, placed;
    symbol.info.SizeOfStruct = sizeof symbol.info;
    symbol.info.MaxNameLen = MAX_NAME;
    named = index < inlined ? inlined_symbol(process, address, context, &past_symbol, &symbol.info)
                            : SymFromAddr(process, address, &past_symbol, &symbol.info);
    placed = index < inlined ? inlined_line(process, address, context, 0, &past_line, &line)
                             : SymGetLineFromAddr64(process, address, &past_line, &line);
    fprintf(answer, "%s\n%s:%lu\n", named ? symbol.info.Name : "??", placed ? line.FileName : "??", placed ? (unsigned long)line.LineNumber : 0);
  }
}

int main(void) {
  const HANDLE process = GetCurrentProcess();
  const HMODULE dbghelp = GetModuleHandleA("dbghelp.dll");
  FILE *offsets = fopen("offsets.txt", "r"), *answer = fopen("answer.txt", "w");
  char offset[32];
  *(FARPROC *)&count_inlined = GetProcAddress(dbghelp, "SymAddrIncludeInlineTrace");
  *(FARPROC *)&first_inlined = GetProcAddress(dbghelp, "SymQueryInlineTrace");
  *(FARPROC *)&inlined_symbol = GetProcAddress(dbghelp, "SymFromInlineContext");
  *(FARPROC *)&inlined_line = GetProcAddress(dbghelp, "SymGetLineFromInlineContext");
  SymSetOptions(SYMOPT_UNDNAME | SYMOPT_LOAD_LINES | SYMOPT_FAIL_CRITICAL_ERRORS);
  if (!offsets || !answer || !SymInitialize(process, ".", FALSE) || !SymLoadModuleEx(process, NULL, "module.bin", NULL, BASE, 0, NULL, 0)) return 1;
  while (fgets(offset, sizeof offset, offsets)) {
    fprintf(answer, "0x%lx\n", strtoul(offset, NULL, 16));
    describe(answer, process, BASE + strtoul(offset, NULL, 16));
  }
  return fclose(answer) != 0;
}
