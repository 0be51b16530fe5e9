/* This replaces Wine's uchar.h, which defines char16_t in C++ too, where it is a keyword. */
#pragma once
#include <wchar.h>

#ifndef __cplusplus
typedef unsigned short char16_t;
typedef unsigned int char32_t;
#endif

_CRT_BEGIN_C_HEADER
_ACRTIMP size_t mbrtoc16(char16_t *, const char *, size_t, mbstate_t *);
_ACRTIMP size_t mbrtoc32(char32_t *, const char *, size_t, mbstate_t *);
_ACRTIMP size_t c16rtomb(char *, char16_t, mbstate_t *);
_ACRTIMP size_t c32rtomb(char *, char32_t, mbstate_t *);
_CRT_END_C_HEADER
