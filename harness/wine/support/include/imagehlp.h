#pragma once
#include_next <imagehlp.h>

_CRT_BEGIN_C_HEADER
DWORD64 WINAPI SymGetModuleBase64(HANDLE, DWORD64);
BOOL WINAPI SymUnloadModule64(HANDLE, DWORD64);
_CRT_END_C_HEADER
