#pragma once
#include <corecrt.h>
#include <share.h>

__EHMATRIX_SAVE(access) __EHMATRIX_SAVE(chmod) __EHMATRIX_SAVE(close) __EHMATRIX_SAVE(creat)
__EHMATRIX_SAVE(dup) __EHMATRIX_SAVE(dup2) __EHMATRIX_SAVE(isatty) __EHMATRIX_SAVE(lseek)
__EHMATRIX_SAVE(open) __EHMATRIX_SAVE(read) __EHMATRIX_SAVE(setmode) __EHMATRIX_SAVE(unlink)
__EHMATRIX_SAVE(write)
#undef access
#undef chmod
#undef close
#undef creat
#undef dup
#undef dup2
#undef isatty
#undef lseek
#undef open
#undef read
#undef setmode
#undef unlink
#undef write
#include_next <io.h>
__EHMATRIX_RESTORE(access) __EHMATRIX_RESTORE(chmod) __EHMATRIX_RESTORE(close) __EHMATRIX_RESTORE(creat)
__EHMATRIX_RESTORE(dup) __EHMATRIX_RESTORE(dup2) __EHMATRIX_RESTORE(isatty) __EHMATRIX_RESTORE(lseek)
__EHMATRIX_RESTORE(open) __EHMATRIX_RESTORE(read) __EHMATRIX_RESTORE(setmode) __EHMATRIX_RESTORE(unlink)
__EHMATRIX_RESTORE(write)

/* Wine declares these under names that its DLL does not export. */
__EHMATRIX_IMPORT_AS(_findfirst, _findfirst64i32)
__EHMATRIX_IMPORT_AS(_findnext, _findnext64i32)
__EHMATRIX_IMPORT_AS(_findfirsti64, _findfirst64)
__EHMATRIX_IMPORT_AS(_findnexti64, _findnext64)

_CRT_BEGIN_C_HEADER
_ACRTIMP int _commit(int);
_ACRTIMP errno_t _access_s(const char *, int), _waccess_s(const wchar_t *, int), _wmktemp_s(wchar_t *, size_t);
_ACRTIMP errno_t _sopen_s(int *, const char *, int, int, int), _wsopen_s(int *, const wchar_t *, int, int, int);
_CRT_END_C_HEADER

__EHMATRIX_SIZED(_mktemp_s, (char (&_Name)[_Size]), (_Name, _Size))
__EHMATRIX_SIZED(_wmktemp_s, (wchar_t (&_Name)[_Size]), (_Name, _Size))
